package spindle.board.internal.sound;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * Adds to a WAV file at the pace of a sound device. The file is whole after every write, so it outlives a crash, and a
 * later start goes on at its end.
 */
public final class WavOutput implements SampleOutput {
    private static final int HEADER = 44;

    private final Path path;
    private final int hertz;
    private final long mostBytes;
    private final LongSupplier clock;
    private long endNanos;

    public WavOutput(Path path, int hertz, long mostBytes, LongSupplier clock) {
        this.path = path;
        this.hertz = hertz;
        this.mostBytes = mostBytes;
        this.clock = clock;
    }

    @Override
    public void open() throws IOException {
        endNanos = clock.getAsLong();
        write(new short[0], false);
    }

    @Override
    public void write(short[] samples, boolean last) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            long end = Math.max(HEADER, file.length() / Short.BYTES * Short.BYTES);
            if (file.length() > 0 && !ours(file)) {
                throw new IOException(path + " was not recorded by this program; move it, or name another file");
            }
            if (end >= mostBytes) {
                throw new IOException(path + " is full at " + mostBytes + " bytes; move it away");
            }
            file.seek(0);
            file.write(header(end + (long) samples.length * Short.BYTES - HEADER));
            file.seek(end);
            file.write(Pcm.bytes(samples));
        }
        endNanos = (backlog() == 0 ? clock.getAsLong() : endNanos) + samples.length * 1_000_000_000L / hertz;
    }

    @Override
    public long backlog() {
        return (long) Math.ceil((double) Math.max(0, endNanos - clock.getAsLong()) * hertz / 1e9);
    }

    /** The file is open only during a write, so that it can be moved away at any time. */
    @Override
    public void close() {}

    private boolean ours(RandomAccessFile file) throws IOException {
        byte[] found = new byte[HEADER];
        // All but the two lengths.
        return file.read(found) == HEADER && Arrays.equals(found, 8, 40, header(0), 8, 40);
    }

    private byte[] header(long dataBytes) {
        ByteBuffer out = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
        out.put("RIFF".getBytes(US_ASCII)).putInt((int) (HEADER - 8 + dataBytes));
        out.put("WAVEfmt ".getBytes(US_ASCII)).putInt(16).putShort((short) 1).putShort((short) 1);
        out.putInt(hertz)
                .putInt(hertz * Short.BYTES)
                .putShort((short) Short.BYTES)
                .putShort((short) Short.SIZE);
        return out.put("data".getBytes(US_ASCII)).putInt((int) dataBytes).array();
    }
}
