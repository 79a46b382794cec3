package spindle.board.internal.sound;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.jspecify.annotations.Nullable;

/** Reads the first channel of a WAV file, a second at a time. Its end is an {@link EOFException}. */
public final class WavInput implements SampleInput {
    private static final int MOST_HERTZ = 192_000;
    private static final int MOST_CHANNELS = 8;

    private final Path path;
    private final int leastHertz;
    private @Nullable AudioInputStream in;

    public WavInput(Path path, int leastHertz) {
        this.path = path;
        this.leastHertz = leastHertz;
    }

    @Override
    public short[] read() throws IOException {
        if (in == null) {
            in = open();
        }
        byte[] bytes = in.readNBytes(((int) hertz()) * in.getFormat().getFrameSize());
        if (bytes.length == 0) {
            throw new EOFException(path + " has been played to its end");
        }
        return Pcm.samples(bytes, bytes.length, in.getFormat().getChannels());
    }

    @Override
    public double hertz() {
        return requireNonNull(in).getFormat().getSampleRate();
    }

    @Override
    public void close() {
        try {
            if (in != null) {
                in.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            in = null;
        }
    }

    private AudioInputStream open() throws IOException {
        try {
            AudioFormat has = AudioSystem.getAudioFileFormat(path.toFile()).getFormat();
            if (has.getSampleRate() < leastHertz
                    || has.getSampleRate() > MOST_HERTZ
                    || has.getChannels() > MOST_CHANNELS) {
                throw new IOException(path + " has " + has.getChannels() + " channels at " + (long) has.getSampleRate()
                        + " Hz; give up to " + MOST_CHANNELS + ", at " + leastHertz + " to " + MOST_HERTZ + " Hz");
            }
            return AudioSystem.getAudioInputStream(
                    new AudioFormat(has.getSampleRate(), Short.SIZE, has.getChannels(), true, false),
                    AudioSystem.getAudioInputStream(path.toFile()));
        } catch (UnsupportedAudioFileException | IllegalArgumentException e) {
            throw new IOException(path + " is not a WAV file of plain samples", e);
        }
    }
}
