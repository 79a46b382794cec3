package spindle.link.internal.radio;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.radio.ax25.Ax25Settings;
import spindle.link.internal.radio.ax25.Callsign;
import spindle.link.internal.radio.ax25.UiFrame;

/**
 * A message to the spacecraft as UI frames, and the receiver that joins them. The information of each frame is:
 *
 * <pre>
 * u8 format, 0x02 | u32 CRC-32 of the whole message | u8 index, from 0 | u8 number of frames | the message's next bytes
 * </pre>
 */
public final class Ax25Uplink implements Consumer<UiFrame> {
    /** The longest message. It is not looked into here. */
    public static final int MAX_BYTES = 2 * SignedCommand.MAX_BYTES;

    private static final byte FORMAT = 0x02;
    private static final int HEAD = 7;
    private static final int MOST_STATIONS = 8;

    private record Unfinished(int crc, int nextIndex, ByteArrayOutputStream bytes) {}

    private final Callsign own;
    private final Uplink.Listener listener;
    private final Map<Callsign, Unfinished> unfinished = new LinkedHashMap<>();

    /** The listener hears of a message that lacks a frame when its last frame comes. */
    public Ax25Uplink(Callsign own, Uplink.Listener listener) {
        this.own = own;
        this.listener = listener;
    }

    public static List<UiFrame> encode(byte[] message, Ax25Settings settings) {
        if (message.length == 0 || message.length > MAX_BYTES) {
            throw new IllegalArgumentException("a message to the spacecraft has 1 to " + MAX_BYTES + " bytes");
        }
        int room = settings.frameBytes() - HEAD;
        int count = (message.length + room - 1) / room;
        int crc = crc(message);
        List<UiFrame> frames = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            int length = Math.min(room, message.length - index * room);
            frames.add(settings.frame(ByteBuffer.allocate(HEAD + length)
                    .put(FORMAT)
                    .putInt(crc)
                    .put((byte) index)
                    .put((byte) count)
                    .put(message, index * room, length)
                    .array()));
        }
        return frames;
    }

    @Override
    public void accept(UiFrame frame) {
        ByteBuffer in = ByteBuffer.wrap(frame.information);
        if (!frame.destination.equals(own) || in.remaining() <= HEAD || in.get() != FORMAT) {
            return;
        }
        int crc = in.getInt();
        int index = Byte.toUnsignedInt(in.get());
        boolean last = index == Byte.toUnsignedInt(in.get()) - 1;
        Unfinished earlier =
                index == 0 ? new Unfinished(crc, 0, new ByteArrayOutputStream()) : unfinished.get(frame.source);
        if (earlier == null
                || earlier.crc() != crc
                || earlier.nextIndex() != index
                || earlier.bytes().size() + in.remaining() > MAX_BYTES) {
            if (last) {
                listener.beyondCorrection();
            }
            return;
        }
        unfinished.remove(frame.source);
        earlier.bytes().write(frame.information, HEAD, in.remaining());
        byte[] message = earlier.bytes().toByteArray();
        if (!last) {
            keep(frame.source, new Unfinished(crc, index + 1, earlier.bytes()));
        } else if (crc(message) == crc) {
            listener.command(message, 0);
        } else {
            listener.beyondCorrection();
        }
    }

    private void keep(Callsign station, Unfinished message) {
        unfinished.put(station, message);
        if (unfinished.size() > MOST_STATIONS) {
            unfinished.remove(unfinished.keySet().iterator().next());
        }
    }

    private static int crc(byte[] message) {
        CRC32 crc = new CRC32();
        crc.update(message);
        return (int) crc.getValue();
    }
}
