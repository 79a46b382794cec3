package spindle.link.internal.radio.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ru.r2cloud.jradio.blocks.FloatToComplex;
import ru.r2cloud.jradio.demod.BpskDemodulator;
import ru.r2cloud.jradio.source.WavFileSource;
import spindle.link.internal.radio.Air;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.Heard;
import spindle.link.internal.radio.Jradio;
import spindle.link.internal.radio.Traffic;

class BasebandTest {
    @TempDir
    private Path folder;

    private final Air air = new Air(Frame.Mode.SAFE, 600);
    private final byte[] packet = air.offer(Traffic.HEALTH, 1200, 1);
    private long nanos;

    @Test
    void aBeaconIsEightSamplesABitWithNoGapAndDecodesBack() throws Exception {
        Path file = beacon();

        try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
            assertThat(in.getFormat().getSampleRate()).isEqualTo(9600);
            // The lead-in, two frames, the closing sync word and its tail up to a whole byte, and the filter's run-out.
            assertThat(in.getFrameLength()).isEqualTo(8 * (600 + 2 * 7681 + 31 + 39 + 16));
        }
        assertThat(decode(file).packets).containsExactly(packet);
    }

    /* Whether jradio's loops lock depends on the noise that they start on, so it gets several tries. */
    @Test
    void jradioDemodulatesItFromACarrierInNoise() throws Exception {
        short[] samples = samples(beacon());
        List<byte[]> frames = new ArrayList<>();
        for (int hertz = 1500; hertz < 2100; hertz += 100) {
            Random random = new Random(hertz);
            short[] audio = new short[samples.length + 4000];
            for (int i = 0; i < audio.length; i++) {
                double level = (i < 1000 || i >= 1000 + samples.length) ? 0 : samples[i - 1000];
                audio[i] = (short) (level * Math.cos(2 * Math.PI * hertz * i / 9600) + 1600 * random.nextGaussian());
            }
            try (InputStream in = new BufferedInputStream(Files.newInputStream(save(audio, 9600)))) {
                frames.addAll(Jradio.frames(
                        new BpskDemodulator(new FloatToComplex(new WavFileSource(in)), 1200, 1, hertz, true)));
            }
        }

        assertThat(frames)
                .hasSizeGreaterThan(6)
                .allMatch(frame -> Arrays.equals(frame, 17 + 48, 665, packet, 0, 600)
                        || Arrays.equals(frame, 17, 17 + 600, packet, 600, 1200));
    }

    @Test
    void beyondTheFiltersEdgeTheSpectrumIsFortyDecibelsDown() throws IOException {
        short[] samples = samples(beacon());

        assertThat(IntStream.iterate(900, hertz -> hertz <= 4800, hertz -> hertz + 150)
                        .mapToDouble(hertz -> power(samples, hertz))
                        .max()
                        .orElseThrow())
                .isLessThan(power(samples, 300) / 1e4);
    }

    @Test
    void aNoisyInvertedRecordingAtAnotherRateWithAClockErrorDecodes() throws IOException {
        short[] samples = samples(beacon());
        Random random = new Random(5);
        short[] other = new short[(int) (samples.length * 44_100.0 / 9600 / 1.005)];
        for (int i = 0; i < other.length; i++) {
            other[i] = (short) (-samples[(int) (i * 1.005 * 9600 / 44_100)] / 8.0 + 2000 * random.nextGaussian());
        }

        assertThat(decode(save(other, 44_100)).packets).containsExactly(packet);
    }

    @Test
    void aRecordingGoesOnAfterARestartUntilItIsFull() throws IOException {
        Path file = beacon();
        air.transmitter.follow(0);
        air.transmitter.enter(Frame.Mode.SAFE);

        assertThat(decode(beacon()).frames).hasSize(4);
        assertThatThrownBy(output(file, 500_000)::open).hasMessageContaining("is full");
    }

    @Test
    void anotherFileIsNeitherOverwrittenNorRead() throws IOException {
        Path file = Files.writeString(folder.resolve("notes.wav"), "notes");

        assertThatThrownBy(output(file, 1000)::open).hasMessageContaining("was not recorded by this program");
        assertThat(file).hasContent("notes");
        assertThatThrownBy(() -> decode(file)).hasMessageContaining("is not a WAV file");
    }

    @Test
    void aFileTakesBitsAtTheirRate() throws IOException {
        BitOutput output = output(folder.resolve("paced.wav"), 1 << 20);
        output.open();
        output.write(new byte[150], false);
        nanos += 250_000_000;

        assertThat(output.backlog()).isEqualTo(900);
    }

    private Path beacon() throws IOException {
        Path file = folder.resolve("down.wav");
        BitOutput output = output(file, 1 << 20);
        output.open();
        while (!air.transmitter.drained()) {
            output.write(air.transmitter.next(15, Air.NOW), air.transmitter.drained());
        }
        output.close();
        return file;
    }

    private BitOutput output(Path file, long mostBytes) {
        return Modem.onBoard(new Modem.Wav(file, mostBytes), Optional.empty(), 1200, () -> nanos)
                .output()
                .orElseThrow();
    }

    private static Heard decode(Path file) throws IOException {
        Heard heard = new Heard();
        BitInput input =
                Modem.onGround(new Modem.Wav(file, 0), 1200, () -> 0).input().orElseThrow();
        try {
            while (true) {
                input.read(heard.decoder);
            }
        } catch (EOFException end) {
            return heard;
        } finally {
            input.close();
        }
    }

    private static short[] samples(Path file) throws IOException {
        ShortBuffer in = ByteBuffer.wrap(Files.readAllBytes(file))
                .position(44)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        short[] samples = new short[in.remaining()];
        in.get(samples);
        return samples;
    }

    private Path save(short[] samples, int hertz) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(samples);
        Path file = folder.resolve("other.wav");
        AudioFormat format = new AudioFormat(hertz, 16, 1, true, false);
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, samples.length),
                AudioFileFormat.Type.WAVE,
                file.toFile());
        return file;
    }

    /** Sums the power at one frequency over Hann windows. */
    private static double power(short[] samples, double hertz) {
        double[] real = new double[512];
        double[] imaginary = new double[512];
        Arrays.setAll(real, i -> (1 - Math.cos(Math.PI * i / 256)) * Math.cos(2 * Math.PI * hertz * i / 9600));
        Arrays.setAll(imaginary, i -> (1 - Math.cos(Math.PI * i / 256)) * Math.sin(2 * Math.PI * hertz * i / 9600));
        double sum = 0;
        for (int from = 0; from + 512 <= samples.length; from += 512) {
            double x = 0;
            double y = 0;
            for (int i = 0; i < 512; i++) {
                x += real[i] * samples[from + i];
                y += imaginary[i] * samples[from + i];
            }
            sum += x * x + y * y;
        }
        return sum;
    }
}
