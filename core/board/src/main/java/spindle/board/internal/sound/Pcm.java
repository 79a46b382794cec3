package spindle.board.internal.sound;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;

/** The one form that samples have outside, 16 bits little-endian, and the devices that take it. */
final class Pcm {
    /** Opens a line with a buffer of so many bytes. */
    interface Opener<T> {
        void open(T line, AudioFormat format, int bufferBytes) throws LineUnavailableException;
    }

    private Pcm() {}

    static byte[] bytes(short[] samples) {
        ByteBuffer out = ByteBuffer.allocate(samples.length * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        out.asShortBuffer().put(samples);
        return out.array();
    }

    /** Returns the first of so many channels. */
    static short[] samples(byte[] bytes, int length, int channels) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        short[] samples = new short[length / Short.BYTES / channels];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = in.getShort(i * channels * Short.BYTES);
        }
        return samples;
    }

    /** Starts the first device whose name holds the text, with a buffer of a second. */
    static <T extends DataLine> T start(Class<T> kind, String name, int hertz, Opener<T> opener) throws IOException {
        AudioFormat format = new AudioFormat(hertz, Short.SIZE, 1, true, false);
        DataLine.Info wanted = new DataLine.Info(kind, format);
        List<String> others = new ArrayList<>();
        try {
            for (Mixer.Info device : AudioSystem.getMixerInfo()) {
                Mixer mixer = AudioSystem.getMixer(device);
                if (!mixer.isLineSupported(wanted)) {
                    continue;
                }
                if (device.getName().toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT))) {
                    T line = kind.cast(mixer.getLine(wanted));
                    opener.open(line, format, hertz * Short.BYTES);
                    line.start();
                    return line;
                }
                others.add(device.getName());
            }
        } catch (LineUnavailableException | IllegalArgumentException | LinkageError e) {
            throw new IOException(named(name) + " cannot be opened: " + e.getMessage(), e);
        }
        throw new IOException(named(name) + " is missing or in use; "
                + (others.isEmpty()
                        ? "no free sound device was found, and this user may need the group audio"
                        : "there are " + others));
    }

    static String named(String name) {
        return name.isEmpty() ? "the sound device" : "the sound device \"" + name + "\"";
    }
}
