package spindle.ground.internal.radio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import spindle.ground.internal.command.Messages;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.radio.Ax25Downlink;
import spindle.link.internal.radio.Ax25Uplink;
import spindle.link.internal.radio.BitListener;
import spindle.link.internal.radio.KissInput;
import spindle.link.internal.radio.SegmentReader;
import spindle.link.internal.radio.Traffic;
import spindle.link.internal.radio.ax25.Ax25Settings;
import spindle.link.internal.radio.ax25.Kiss;
import spindle.link.internal.radio.ax25.UiFrame;
import spindle.link.internal.radio.modem.BitOutput;

/** AX.25 UI frames both ways, through a KISS TNC. */
public final class KissFraming implements Framing {
    private final Ax25Settings settings;
    private long freeNanos = System.nanoTime();

    /** The settings' peer is the spacecraft. */
    public KissFraming(Ax25Settings settings) {
        this.settings = settings;
    }

    /* Two bursts would do for an ack. The other two are for a file's piece, which takes turns with other traffic. */
    @Override
    public Duration lag() {
        Duration up = settings.airTime(Ax25Uplink.encode(new byte[SignedCommand.MAX_BYTES], settings));
        Duration down = settings.longestAirTime(settings.burstFrames()).multipliedBy(4);
        return Duration.ofSeconds(up.plus(down).toSeconds() + 1);
    }

    @Override
    public byte[] encode(byte[] command) {
        return Kiss.encode(Ax25Uplink.encode(command, settings));
    }

    /** Gives the TNC a whole command, once the one before has had its time on the air. */
    @Override
    public void feed(ByteBuffer encoded, BitOutput output) throws IOException {
        if (System.nanoTime() - freeNanos < 0) {
            return;
        }
        byte[] bytes = new byte[encoded.remaining()];
        encoded.get(bytes);
        output.write(bytes, true);
        List<UiFrame> frames = new ArrayList<>();
        new KissInput(frames::add).bytes(bytes, bytes.length);
        freeNanos = System.nanoTime() + settings.airTime(frames).toNanos();
    }

    @Override
    public BitListener decoder(SegmentReader.Listener packets, Consumer<String> log) {
        return new KissInput(new Ax25Downlink(settings.peer(), settings.own(), new Ax25Downlink.Listener() {
            @Override
            public void frame(int count, int lost) {
                if (lost > 0) {
                    log.accept("frames lost before number " + count + ": " + lost);
                }
            }

            @Override
            public void identification(String text) {
                log.accept(Messages.printable(settings.peer() + ": " + text));
            }

            @Override
            public void packet(Traffic traffic, byte[] packet) {
                packets.packet(traffic, packet);
            }

            @Override
            public void ignored(String why) {
                packets.ignored(why);
            }
        }));
    }
}
