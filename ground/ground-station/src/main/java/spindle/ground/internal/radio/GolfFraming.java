package spindle.ground.internal.radio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Consumer;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.radio.BitListener;
import spindle.link.internal.radio.DownlinkDecoder;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.SegmentReader;
import spindle.link.internal.radio.Traffic;
import spindle.link.internal.radio.Uplink;
import spindle.link.internal.radio.modem.BitOutput;

/** Golf's frames down and Spindle's own blocks up, through a modem that only carries bits. */
public record GolfFraming(int bitRate, int satellite) implements Framing {
    @Override
    public Duration lag() {
        long bits = (long) Uplink.encode(new byte[SignedCommand.MAX_BYTES]).length * Byte.SIZE + 2L * Frame.BITS;
        return Duration.ofSeconds(bits / bitRate + 1);
    }

    @Override
    public byte[] encode(byte[] command) {
        return Uplink.encode(command);
    }

    /** Keeps half a second of bits with the modem. */
    @Override
    public void feed(ByteBuffer encoded, BitOutput output) throws IOException {
        byte[] bits = new byte
                [(int) Math.max(0, Math.min(encoded.remaining(), (bitRate / 2 - output.backlog()) / Byte.SIZE))];
        encoded.get(bits);
        output.write(bits, !encoded.hasRemaining());
    }

    @Override
    public BitListener decoder(SegmentReader.Listener packets, Consumer<String> log) {
        return new DownlinkDecoder(satellite, new DownlinkDecoder.Listener() {
            @Override
            public void frame(Frame frame, int correctedBytes, int lost) {
                if (lost > 0) {
                    log.accept("frames lost before number " + frame.count() + ": " + lost);
                }
            }

            @Override
            public void packet(Traffic traffic, byte[] packet) {
                packets.packet(traffic, packet);
            }

            @Override
            public void ignored(String why) {
                packets.ignored(why);
            }
        });
    }
}
