package spindle.wheel.internal.ops;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import spindle.wheel.WheelException;
import spindle.wheel.WheelFamily;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.icd.Area;
import spindle.wheel.internal.icd.Icd;
import spindle.wheel.internal.icd.Rules;
import spindle.wheel.internal.nsp.Crc16;
import spindle.wheel.internal.nsp.NspMaster;

/** Replaces an application (RW4 ICD 12.2.4 and 12.2.5, RW3 ICD 11.1). */
public final class Upload {
    private static final int HEADER = 12;
    private static final int START_ADDRESS = 8;

    private final long address;
    private final byte[] image;
    private final int head;
    private int at;
    private int written;

    /** Throws an IllegalArgumentException for an image that cannot be right. */
    public Upload(WheelFamily family, long address, byte[] image) {
        check(family, address, image);
        this.address = address;
        this.image = image;
        // The head goes last, and until then an RW4's start address is 0, so that INIT runs no half-written program.
        head = family == WheelFamily.RW4 ? HEADER : 0;
        at = head;
    }

    /** Refuses an image that does not fit, or whose header would fault an RW4, which makes no checks itself. */
    public static void check(WheelFamily family, long address, byte[] image) {
        if (image.length == 0) {
            throw new IllegalArgumentException("the image is empty");
        }
        List<Area> areas = areas(family, Area.Kind.PROGRAM);
        if (areas.stream().noneMatch(area -> area.holds(address, image.length))) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT, "an image of %d bytes at 0x%08X does not fit in %s", image.length, address, areas));
        }
        if (family == WheelFamily.RW4 && !hasSoundHeader(image)) {
            throw new IllegalArgumentException(
                    "this is not a complete RW4 image: it must begin with a target address in RAM,"
                            + " the length of the data that follows, and a start address in RAM, each of 32 bits");
        }
        if (family == WheelFamily.RW4
                && address == family.applicationAddress()
                && ByteBuffer.wrap(image).getInt(START_ADDRESS) == 0) {
            throw new IllegalArgumentException(
                    "its start address is 0, so the wheel would load it and stay in its bootloader");
        }
    }

    /** Does it all, with a CRC of the whole, and returns how many blocks were written. */
    int run(Session session, IntConsumer progress, boolean confirmed) throws IOException {
        Rules.checkConfirmed(confirmed, "an upload replaces the wheel's application");
        while (at < image.length) {
            placeNext(session, Integer.MAX_VALUE);
            progress.accept(at - head);
        }
        verify(session, head, image.length);
        if (head > 0) {
            placeHead(session);
            verify(session, 0, image.length);
            progress.accept(image.length);
        }
        return written;
    }

    /** Places and verifies the next piece, of so many bytes unless it is a block of flash. Returns true after the last. */
    public boolean step(NspMaster master, WheelModel model, int wheel, int bytes) throws IOException {
        Session session = new Session(master, model, wheel);
        int from = at;
        if (at < image.length) {
            placeNext(session, head > 0 ? bytes : Integer.MAX_VALUE);
            verify(session, from, at);
            return false;
        }
        if (head > 0) {
            placeHead(session);
            verify(session, 0, head);
        }
        return true;
    }

    private void placeNext(Session session, int most) throws IOException {
        if (at == 0 && session.running()) {
            new Boot(session).reset();
        }
        Memory memory = new Memory(session);
        byte[] piece =
                Arrays.copyOfRange(image, at, at + memory.pieceAt(address + at, Math.min(most, image.length - at)));
        if (!holds(memory, address + at, piece)) {
            if (head > 0 && written == 0) {
                memory.poke(address + START_ADDRESS, new byte[4], true);
            }
            memory.poke(address + at, piece, true);
            written++;
        }
        at += piece.length;
    }

    private void placeHead(Session session) throws IOException {
        Memory memory = new Memory(session);
        byte[] header = Arrays.copyOf(image, head);
        if (!holds(memory, address, header)) {
            memory.poke(address, header, true);
            written++;
        }
    }

    // A CRC is the quick way to see a difference, but 16 bits are too few to prove that there is none.
    private static boolean holds(Memory memory, long address, byte[] piece) throws IOException {
        return memory.crc(address, piece.length) == Crc16.of(piece, 0, piece.length)
                && Arrays.equals(memory.peek(address, piece.length), piece);
    }

    private void verify(Session session, int from, int to) throws IOException {
        if (new Memory(session).crc(address + from, to - from) != Crc16.of(image, from, to - from)) {
            throw session.failure(
                    WheelException.Kind.MISMATCH, "holds an image with the wrong CRC; upload again before starting it");
        }
    }

    private static boolean hasSoundHeader(byte[] image) {
        if (image.length <= HEADER) {
            return false;
        }
        ByteBuffer header = ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN);
        long target = Integer.toUnsignedLong(header.getInt());
        long length = Integer.toUnsignedLong(header.getInt());
        long start = Integer.toUnsignedLong(header.getInt());
        List<Area> ram = areas(WheelFamily.RW4, Area.Kind.RAM);
        return length > 0
                && length <= image.length - HEADER
                && ram.stream().anyMatch(area -> area.holds(target, length))
                && ram.stream().anyMatch(area -> area.holds(start, 1));
    }

    private static List<Area> areas(WheelFamily family, Area.Kind kind) {
        return Icd.of(family).memory().stream()
                .filter(area -> area.kind() == kind)
                .toList();
    }
}
