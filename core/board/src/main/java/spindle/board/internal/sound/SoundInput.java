package spindle.board.internal.sound;

import java.io.IOException;
import javax.sound.sampled.TargetDataLine;
import org.jspecify.annotations.Nullable;

/** A sound device's input. */
public final class SoundInput implements SampleInput {
    /* The sound library tells of a lost device only by giving nothing. */
    private static final long SILENT_NANOS = 5_000_000_000L;

    private final String name;
    private final int hertz;
    private @Nullable TargetDataLine line;
    private long heardNanos;

    /** The name is a part of the device's, or empty for the default one. */
    public SoundInput(String name, int hertz) {
        this.name = name;
        this.hertz = hertz;
    }

    @Override
    public short[] read() throws IOException {
        if (line == null) {
            line = Pcm.start(TargetDataLine.class, name, hertz, TargetDataLine::open);
            heardNanos = System.nanoTime();
        }
        byte[] bytes = new byte[Math.max(0, line.available()) / Short.BYTES * Short.BYTES];
        int count = bytes.length == 0 ? 0 : line.read(bytes, 0, bytes.length);
        if (count > 0) {
            heardNanos = System.nanoTime();
        } else if (System.nanoTime() - heardNanos > SILENT_NANOS) {
            close();
            throw new IOException(Pcm.named(name) + " gives no samples; it may have been unplugged");
        }
        return Pcm.samples(bytes, count, 1);
    }

    @Override
    public double hertz() {
        return hertz;
    }

    @Override
    public void close() {
        if (line != null) {
            line.close();
            line = null;
        }
    }
}
