package spindle.board;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * One opening of a raw CAN socket, through JNA. The constants are those of x86 and ARM.
 *
 * <pre>
 * struct can_frame:  identifier, 4 bytes in the host's order | length | 3 spare bytes | 8 data bytes
 * identifier:        bit 31 extended | bit 30 remote | bit 29 error | bits 28-0
 * </pre>
 */
final class CanSocket {
    private static final int PF_CAN = 29;
    private static final int SOCK_RAW_CLOEXEC = 0x8_0003;
    private static final int CAN_RAW = 1;
    private static final int ADDRESS_BYTES = 24;
    private static final int FRAME_BYTES = 16;
    private static final int EXTENDED = 0x8000_0000;
    private static final int REMOTE_OR_ERROR = 0x6000_0000;
    private static final int DONTWAIT_NOSIGNAL = 0x4040;
    private static final short POLLIN = 1;
    private static final int EINTR = 4;
    private static final int EAGAIN = 11;
    private static final int ENETDOWN = 100;
    private static final int ENOBUFS = 105;
    private static final long LONGEST_POLL_NANOS = 100_000_000;
    private static final int MOST_SKIPPED_PAST_DEADLINE = 256;

    // Sizes go as pointers, which are as wide as a size_t and, unlike a NativeLong, cost no allocation.
    private static final Pointer FRAME_SIZE = Pointer.createConstant(FRAME_BYTES);
    private static final Pointer ONE = Pointer.createConstant(1);

    static {
        Native.register(CanSocket.class, Platform.C_LIBRARY_NAME);
    }

    private final int descriptor;
    private final Memory frame = new Memory(FRAME_BYTES);
    private final Memory watched = new Memory(8);
    private final Memory timeout = new Memory(2L * Native.LONG_SIZE);

    /** Takes over a socket that carries one {@code struct can_frame} a message. */
    CanSocket(int descriptor) {
        this.descriptor = descriptor;
        timeout.clear();
        watched.setInt(0, descriptor);
        watched.setShort(4, POLLIN);
    }

    static CanSocket bound(String interfaceName) throws IOException {
        int index = if_nametoindex(interfaceName);
        if (index == 0) {
            throw new IOException("does not exist; 'ip link show type can' lists the CAN interfaces");
        }
        int descriptor = socket(PF_CAN, SOCK_RAW_CLOEXEC, CAN_RAW);
        if (descriptor < 0) {
            throw new IOException("gave no socket: " + strerror(Native.getLastError()) + "; load the module can_raw");
        }
        ByteBuffer address = ByteBuffer.allocate(ADDRESS_BYTES).order(ByteOrder.nativeOrder());
        address.putShort(0, (short) PF_CAN).putInt(4, index);
        if (bind(descriptor, address.array(), ADDRESS_BYTES) < 0) {
            String cause = strerror(Native.getLastError());
            close(descriptor);
            throw new IOException("did not open: " + cause + "; check that it is a CAN interface");
        }
        return new CanSocket(descriptor);
    }

    boolean write(CanFrame from) throws IOException {
        frame.clear();
        frame.setInt(0, from.id() | (from.extended() ? EXTENDED : 0));
        frame.setByte(4, (byte) from.length());
        for (int i = 0; i < from.length(); i++) {
            frame.setByte(8L + i, (byte) from.u8At(i));
        }
        if (send(descriptor, frame, FRAME_SIZE, DONTWAIT_NOSIGNAL) == FRAME_BYTES) {
            return true;
        }
        requirePassing(Native.getLastError());
        return false;
    }

    boolean read(CanFrame into, long deadlineNanos) throws IOException {
        int skipped = 0;
        while (true) {
            int size = recv(descriptor, frame, FRAME_SIZE, DONTWAIT_NOSIGNAL);
            if (size < 0) {
                requirePassing(Native.getLastError());
            } else if (size != FRAME_BYTES) {
                throw new IOException("gave " + size + " bytes for a frame; check that it is a CAN interface");
            } else if (unpack(into)) {
                return true;
            }
            long wait = deadlineNanos - System.nanoTime();
            if (wait > 0) {
                await(Math.min(wait, LONGEST_POLL_NANOS));
            } else if (size < 0 || ++skipped > MOST_SKIPPED_PAST_DEADLINE) {
                return false;
            }
        }
    }

    private boolean unpack(CanFrame into) {
        int id = frame.getInt(0);
        int length = frame.getByte(4) & 0xFF;
        if ((id & REMOTE_OR_ERROR) != 0 || length > CanFrame.MAX_LENGTH) {
            return false;
        }
        boolean extended = (id & EXTENDED) != 0;
        into.begin(id & (extended ? CanFrame.MAX_EXTENDED_ID : CanFrame.MAX_ID), extended);
        for (int i = 0; i < length; i++) {
            into.u8(frame.getByte(8L + i));
        }
        return true;
    }

    private void await(long nanos) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("was being read by a thread that was interrupted");
        }
        if (Native.LONG_SIZE == Long.BYTES) {
            timeout.setLong(Long.BYTES, nanos);
        } else {
            timeout.setInt(Integer.BYTES, (int) nanos);
        }
        if (ppoll(watched, ONE, timeout, null) < 0) {
            requirePassing(Native.getLastError());
        }
    }

    private static void requirePassing(int errno) throws IOException {
        if (errno == ENETDOWN) {
            throw new IOException("is down; bring it up with 'ip link set NAME up type can bitrate N'");
        } else if (errno != EAGAIN && errno != ENOBUFS && errno != EINTR) {
            throw new IOException("failed: " + strerror(errno) + "; it may have been unplugged");
        }
    }

    void close() {
        close(descriptor);
    }

    private static native int close(int descriptor);

    private static native int if_nametoindex(String name);

    private static native int socket(int domain, int type, int protocol);

    private static native int bind(int descriptor, byte[] address, int size);

    private static native int send(int descriptor, Pointer from, Pointer size, int flags);

    private static native int recv(int descriptor, Pointer into, Pointer size, int flags);

    private static native int ppoll(Pointer watched, Pointer count, Pointer timeout, @Nullable Pointer signals);

    private static native String strerror(int errno);
}
