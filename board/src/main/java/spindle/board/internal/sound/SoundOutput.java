package spindle.board.internal.sound;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;

/** A sound device's output. Its backlog is by the device's own clock, which drifts from the computer's. */
public final class SoundOutput implements SampleOutput {
    private final String name;
    private final int hertz;
    private @Nullable SourceDataLine line;
    private long written;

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
    }

    @Override
    public void write(short[] samples) throws IOException {
        byte[] bytes = Pcm.bytes(samples);
        if (requireNonNull(line).write(bytes, 0, bytes.length) < bytes.length) {
            throw new IOException(Pcm.named(name) + " takes no samples; it may have been unplugged");
        }
        written += samples.length;
    }

    @Override
    public long backlog() {
        return Math.max(0, written - requireNonNull(line).getLongFramePosition());
    }

    @Override
    public void close() {
        if (line != null) {
            line.flush();
            line.close();
            line = null;
        }
    }
}
