package spindle.flatsat.internal.pty;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The Linux calls that the server needs. The constants are those of x86 and ARM. */
final class Libc {
    static final int O_RDWR = 0x2;
    static final int O_NOCTTY = 0x100;
    static final int O_NONBLOCK = 0x800;
    static final int O_CLOEXEC = 0x8_0000;
    static final int TCSANOW = 0;
    static final int TCIFLUSH = 0;
    static final int TIOCNXCL = 0x540D;
    static final int IN_CLOSE = 0x18;
    static final int IN_OPEN = 0x20;
    static final int PR_SET_TIMERSLACK = 29;
    static final short POLLIN = 1;
    static final int SIGTTIN = 21;
    static final Pointer SIG_IGN = Pointer.createConstant(1);

    static {
        Native.register(Libc.class, Platform.C_LIBRARY_NAME);
    }

    private Libc() {}

    /** Returns a call's result, unless that says it failed. */
    static int require(int result, String purpose) throws IOException {
        if (result < 0) {
            throw new IOException("cannot " + purpose + ": " + strerror(Native.getLastError()));
        }
        return result;
    }

    static native int posix_openpt(int flags);

    static native int unlockpt(int fd);

    static native int ptsname_r(int fd, byte[] name, NativeLong size);

    static native int open(String path, int flags);

    static native int close(int fd);

    static native NativeLong read(int fd, byte[] into, NativeLong size);

    static native NativeLong write(int fd, byte[] from, NativeLong size);

    static native int ioctl(int fd, NativeLong request);

    static native int tcgetattr(int fd, byte[] termios);

    static native void cfmakeraw(byte[] termios);

    static native int tcsetattr(int fd, int when, byte[] termios);

    static native int tcflush(int fd, int queue);

    static native int inotify_init1(int flags);

    static native int inotify_add_watch(int fd, String path, int mask);

    static native int ppoll(Pointer fds, NativeLong count, Pointer timeout, @Nullable Pointer signals);

    static native int prctl(int option, NativeLong value);

    static native Pointer signal(int number, Pointer handler);

    private static native String strerror(int errno);
}
