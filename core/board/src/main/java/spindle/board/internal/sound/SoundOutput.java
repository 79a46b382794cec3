package spindle.board.internal.sound;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;

/** A sound device's output. Its backlog is by the device's own clock, which drifts from the computer's. */
public final class SoundOutput implements SampleOutput {
    /* A sound server takes samples a second before it plays them, but no device's clock is this much too fast. */
    private static final double FASTEST = 1.001;

    private final String name;
    private final int hertz;
    private @Nullable SourceDataLine line;
    private long written;
    private long earliestEndNanos;
    private boolean ending;

    /** The name is a part of the device's, or empty for the default one. */
    public SoundOutput(String name, int hertz) {
        this.name = name;
        this.hertz = hertz;
    }

    @Override
    public void open() throws IOException {
        close();
        line = Pcm.start(SourceDataLine.class, name, hertz, SourceDataLine::open);
        written = line.getLongFramePosition();
        earliestEndNanos = System.nanoTime();
    }

    @Override
    public void write(short[] samples, boolean last) throws IOException {
        byte[] bytes = Pcm.bytes(samples);
        if (requireNonNull(line).write(bytes, 0, bytes.length) < bytes.length) {
            throw new IOException(Pcm.named(name) + " takes no samples; it may have been unplugged");
        }
        written += samples.length;
        ending = last;
        earliestEndNanos = (leastBacklog() == 0 ? System.nanoTime() : earliestEndNanos)
                + (long) (samples.length * 1e9 / hertz / FASTEST);
    }

    @Override
    public long backlog() {
        SourceDataLine open = requireNonNull(line);
        long left = Math.max(leastBacklog(), written - open.getLongFramePosition());
        if (left == 0 && ending) {
            ending = false;
            open.drain();
        }
        return left;
    }

    @Override
    public void close() {
        if (line != null) {
            line.flush();
            line.close();
            line = null;
        }
    }

    private long leastBacklog() {
        return (long) ((double) Math.max(0, earliestEndNanos - System.nanoTime()) * hertz / 1e9);
    }
}
