package spindle.link.internal.radio;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ru.r2cloud.jradio.Beacon;
import ru.r2cloud.jradio.ByteInput;
import ru.r2cloud.jradio.Context;
import ru.r2cloud.jradio.blocks.CorrelateSyncword;
import ru.r2cloud.jradio.fox.HighSpeedFox;

/** jradio's sync search and its decoder of AMSAT's frames, given Golf's sizes. */
public final class Jradio {
    /** A frame's data, as it is. */
    public static final class Raw extends Beacon {
        @Override
        public void readBeacon(byte[] data) {}
    }

    private Jradio() {}

    public static List<byte[]> frames(ByteInput softBits) throws IOException {
        List<byte[]> frames = new ArrayList<>();
        CorrelateSyncword search = new CorrelateSyncword(softBits, 4, "1000111110011010010000101011101", 7650);
        try (HighSpeedFox<Raw> fox = new HighSpeedFox<>(search, Raw.class, new int[3], 3, 669)) {
            fox.forEachRemaining(frame -> frames.add(frame.getRawData()));
        }
        return frames;
    }

    static List<byte[]> frames(boolean[] bits) throws IOException {
        Context context = new Context();
        context.setSoftBits(true);
        context.setCurrentSample(() -> 0);
        return frames(new ByteInput() {
            private int at;

            @Override
            public byte readByte() throws IOException {
                if (at == bits.length) {
                    throw new EOFException();
                }
                return (byte) (bits[at++] ? 127 : -127);
            }

            @Override
            public Context getContext() {
                return context;
            }

            @Override
            public void close() {}
        });
    }
}
