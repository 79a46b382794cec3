package spindle.watchdog.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** systemd, as sd_notify(3) speaks to it. Java has no datagrams on Unix sockets, so they go through JNA. */
public final class NotifySocket implements OutsideWatchdog {
    private static final class Libc {
        static {
            Native.register(Libc.class, Platform.C_LIBRARY_NAME);
        }

        static native int socket(int domain, int type, int protocol) throws LastErrorException;

        /* A size_t is as wide as a pointer. */
        static native int sendto(int socket, byte[] text, Pointer size, int flags, byte[] address, int addressSize)
                throws LastErrorException;
    }

    private static final short AF_UNIX = 1;
    private static final int SOCK_DGRAM_CLOEXEC = 0x8_0002;
    private static final int DONTWAIT_NOSIGNAL = 0x4040;

    private final String name;
    private int socket = -1;
    private boolean ready;

    /** Takes the value of NOTIFY_SOCKET: a path, or an abstract name after an {@code @}. */
    public NotifySocket(String name) {
        this.name = name;
    }

    /** The first feed also says that the program is ready. */
    @Override
    public synchronized void feed() throws IOException {
        send(ready ? "WATCHDOG=1" : "READY=1\nWATCHDOG=1");
        ready = true;
    }

    @Override
    public synchronized void release(boolean restart) throws IOException {
        send("STOPPING=1");
    }

    private void send(String message) throws IOException {
        byte[] path = (name.startsWith("@") ? "\0" + name.substring(1) : name).getBytes(UTF_8);
        byte[] address = ByteBuffer.allocate(Short.BYTES + path.length)
                .order(ByteOrder.nativeOrder())
                .putShort(AF_UNIX)
                .put(path)
                .array();
        byte[] text = message.getBytes(UTF_8);
        try {
            socket = socket < 0 ? Libc.socket(AF_UNIX, SOCK_DGRAM_CLOEXEC, 0) : socket;
            Libc.sendto(socket, text, Pointer.createConstant(text.length), DONTWAIT_NOSIGNAL, address, address.length);
        } catch (LastErrorException | LinkageError e) {
            throw new IOException("systemd cannot be reached at " + name + ": " + e.getMessage(), e);
        }
    }
}
