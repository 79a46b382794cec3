package spindle.wheel.internal.flight;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import spindle.wheel.WheelFamily;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.icd.Rules;
import spindle.wheel.internal.nsp.Crc16;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.ops.NspWheel;
import spindle.wheel.internal.ops.Upload;

/** Reads and writes a wheel's memory in pieces so small that neither the bus cycle nor the wheel's own speed loop waits for one. */
public final class MemoryOperations {
    /** An operation without its ending. */
    @FunctionalInterface
    public interface Pieces {
        /** As {@link MaintenanceOperation#step}. */
        Optional<String> step(NspMaster master, int address, long nanos) throws IOException;
    }

    // RW4 ICD 11.10 gives 340 ms for 256 kB, and its control frame is 10 ms. The RW3's "seconds" for 128 kB is taken as
    // 5.
    private static final long RW4_CRC_NANOS_PER_BYTE = 1300;
    private static final long RW3_CRC_NANOS_PER_BYTE = 40_000;
    private static final long LONGEST_CRC_NANOS = 5_000_000;
    private static final int LEAST_PIECE = 16;
    private static final int LARGEST_PEEK = 512;

    private MemoryOperations() {}

    /** Returns an operation that gives the CRC of some memory, or throws an IllegalArgumentException. */
    public static Pieces crc(WheelModel model, long first, int length) {
        Rules.checkCrc(model.family(), first, length);
        long nanosPerByte = model.family() == WheelFamily.RW4 ? RW4_CRC_NANOS_PER_BYTE : RW3_CRC_NANOS_PER_BYTE;
        return new Pieces() {
            int done;
            int crc = Crc16.INITIAL;

            @Override
            public Optional<String> step(NspMaster master, int address, long nanos) throws IOException {
                int count = (int) Math.min(
                        length - done, Math.max(LEAST_PIECE, Math.min(nanos, LONGEST_CRC_NANOS) / nanosPerByte));
                crc = Crc16.joined(crc, new NspWheel(master, model, address).crc(first + done, count), count);
                done += count;
                return done < length ? Optional.empty() : Optional.of(String.format(Locale.ROOT, "0x%04X", crc));
            }
        };
    }

    /** Returns an operation that fills an array from memory, or throws an IllegalArgumentException. */
    public static Pieces dump(WheelModel model, long first, byte[] into, Supplier<String> result) {
        Rules.checkPeek(model.family(), first, into.length);
        ByteBuffer rest = ByteBuffer.wrap(into);
        return (master, address, nanos) -> {
            int count = piece(master, nanos);
            rest.put(new NspWheel(master, model, address)
                    .peek(first + rest.position(), Math.min(count, rest.remaining())));
            return rest.hasRemaining() ? Optional.empty() : Optional.of(result.get());
        };
    }

    /** Returns an operation that replaces the application, or throws an IllegalArgumentException. */
    public static Pieces upload(WheelModel model, byte[] image) {
        Upload upload = new Upload(model.family(), model.family().applicationAddress(), image);
        // A POKE comes back in its reply, and two CRCs go with it.
        return (master, address, nanos) -> upload.step(master, model, address, piece(master, nanos / 3))
                ? Optional.of(image.length + " bytes are verified, and run from the next reset")
                : Optional.empty();
    }

    private static int piece(NspMaster master, long nanos) {
        int count = LARGEST_PEEK;
        while (count > LEAST_PIECE && master.transport().transferNanos(count) > 2 * nanos) {
            count /= 2;
        }
        return count;
    }
}
