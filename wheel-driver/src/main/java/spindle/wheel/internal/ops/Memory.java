package spindle.wheel.internal.ops;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import spindle.wheel.WheelException;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.icd.Area;
import spindle.wheel.internal.icd.Rules;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster.Outcome;
import spindle.wheel.internal.nsp.NspMessage;

/** PEEK, POKE and CRC, in pieces that fit one message of the bootloader. */
final class Memory {
    private static final long WRITE_NANOS = 500 * Session.MILLIS;
    // Three times the RW4's 340 ms for 256 kB. The RW3's ICD says only that 128 kB takes seconds: this allows 20.
    private static final long RW4_CRC_NANOS_PER_BYTE = 4_000;
    private static final long RW3_CRC_NANOS_PER_BYTE = 150_000;

    private final Session session;

    Memory(Session session) {
        this.session = session;
    }

    /** Returns the most that one POKE holds, which for the RW3 is also a block of flash. */
    int block() {
        return session.family() == WheelFamily.RW3 ? 512 : 1024;
    }

    /** Returns how much of what remains lies in the block of an address. */
    int pieceAt(long address, int remaining) {
        return (int) Math.min(remaining, block() - address % block());
    }

    byte[] peek(long address, int length) throws IOException {
        List<Area> areas = Rules.checkPeek(session.family(), address, length);
        ByteBuffer data = ByteBuffer.allocate(length);
        while (data.hasRemaining()) {
            int count = Math.min(data.remaining(), block());
            appendCount(session.begin(Code.PEEK).u32((int) address + data.position()), count);
            Outcome outcome = session.master.exchange(4 + count, hardware(areas) ? 1 : Session.ATTEMPTS);
            data.put(exactly(session, require(outcome).dataFrom(4), count));
        }
        return data.array();
    }

    void poke(long address, byte[] data, boolean confirmed) throws IOException {
        List<Area> areas = Rules.checkPoke(session.family(), address, data.length, confirmed);
        for (int at = 0; at < data.length; ) {
            int count = pieceAt(address + at, data.length - at);
            pokePiece(address + at, Arrays.copyOfRange(data, at, at + count), hardware(areas));
            at += count;
        }
    }

    int crc(long address, int length) throws IOException {
        List<Area> areas = Rules.checkCrc(session.family(), address, length);
        long work = length * (session.family() == WheelFamily.RW3 ? RW3_CRC_NANOS_PER_BYTE : RW4_CRC_NANOS_PER_BYTE);
        // Whether the wheel is there is learnt first, so that its absence does not cost the long wait.
        if (work > WRITE_NANOS) {
            session.running();
        }
        session.begin(Code.CRC).u32((int) address).u32((int) (address + length - 1));
        return require(session.master.exchange(10, hardware(areas) ? 1 : 2, work))
                .u16At(8);
    }

    // Each POKE costs flash a write cycle, so after a lost reply the memory is read before it is written again.
    private void pokePiece(long address, byte[] piece, boolean hardware) throws IOException {
        for (int attempt = 0; attempt < Session.ATTEMPTS; attempt++) {
            Session.append(session.begin(Code.POKE).u32((int) address), piece);
            Outcome outcome = session.master.exchange(4 + piece.length, 1, WRITE_NANOS);
            if (outcome != Outcome.SILENT || hardware) {
                require(outcome);
                return;
            }
            if (Arrays.equals(peek(address, piece.length), piece)) {
                return;
            }
        }
        throw session.silent();
    }

    private NspMessage require(Outcome outcome) throws IOException {
        if (outcome == Outcome.NACK && session.family() == WheelFamily.RW3 && session.running()) {
            throw session.failure(
                    WheelException.Kind.REFUSED,
                    "refused the access; only its bootloader writes flash or reads the bootloader, so reset it first");
        }
        return session.require(outcome);
    }

    private static boolean hardware(List<Area> areas) {
        return areas.get(0).kind() == Area.Kind.HARDWARE;
    }

    /** Appends a count in the short form, where 0 means 256, or else the long one. */
    static void appendCount(NspMessage command, int count) {
        if (count <= 256) {
            command.u8(count);
        } else {
            command.u16(count);
        }
    }

    static byte[] exactly(Session session, byte[] data, int count) throws WheelException {
        if (data.length != count) {
            throw session.failure(WheelException.Kind.MISMATCH, "sent " + data.length + " bytes instead of " + count);
        }
        return data;
    }
}
