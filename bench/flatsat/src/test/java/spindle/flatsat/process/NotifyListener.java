package spindle.flatsat.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** systemd's end of a notify socket. */
final class NotifyListener implements AutoCloseable {
    private static final int MSG_DONTWAIT = 0x40;

    static {
        Native.register(NotifyListener.class, Platform.C_LIBRARY_NAME);
    }

    private final int socket = socket(1, 0x8_0002, 0);
    private final List<String> messages = new ArrayList<>();

    /** Takes a path, or an abstract name after an {@code @}. */
    NotifyListener(String name) {
        byte[] path = name.replace('@', '\0').getBytes(UTF_8);
        ByteBuffer address = ByteBuffer.allocate(2 + path.length).order(ByteOrder.nativeOrder());
        assertThat(bind(socket, address.putShort((short) 1).put(path).array(), address.capacity()))
                .isZero();
    }

    /** Returns all that have come. */
    List<String> messages() {
        byte[] buffer = new byte[256];
        Pointer size = Pointer.createConstant(buffer.length);
        int count = recv(socket, buffer, size, MSG_DONTWAIT);
        if (count > 0) {
            messages.add(new String(buffer, 0, count, UTF_8));
            return messages();
        }
        return List.copyOf(messages);
    }

    @Override
    public void close() {
        close(socket);
    }

    private static native int close(int socket);

    private static native int socket(int domain, int type, int protocol);

    private static native int bind(int socket, byte[] address, int size);

    private static native int recv(int socket, byte[] into, Pointer size, int flags);
}
