package spindle.flatsat.internal.pty;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/**
 * One raw pseudo-terminal. Its slave side is held open, so hosts may come and go. The kernel would then keep what one
 * host left unread for the next, which no serial port does; so opens and closes are watched, and output is dropped
 * while no host is there.
 */
final class PseudoTerminal implements AutoCloseable {
    private static final int FLAGS = Libc.O_NONBLOCK | Libc.O_CLOEXEC;
    private static final int TERMINAL_FLAGS = FLAGS | Libc.O_RDWR | Libc.O_NOCTTY;
    /** A {@code struct inotify_event} up to its name: watch, mask, cookie and the name's length. */
    private static final int EVENT_BYTES = 16;

    private final ByteBuffer events = ByteBuffer.allocate(4096).order(ByteOrder.nativeOrder());
    private final Path device;
    private int master = -1;
    private int slave = -1;
    private int watcher = -1;
    private final int deviceWatch;
    private int hosts;

    PseudoTerminal() throws IOException {
        try {
            master = Libc.require(Libc.posix_openpt(TERMINAL_FLAGS), "open a pseudo-terminal");
            Libc.require(Libc.unlockpt(master), "unlock a pseudo-terminal");
            byte[] name = new byte[128];
            Libc.require(-Libc.ptsname_r(master, name, new NativeLong(name.length)), "name a pseudo-terminal");
            device = Path.of(Native.toString(name));
            slave = Libc.require(Libc.open(device.toString(), TERMINAL_FLAGS), "open " + device);
            byte[] termios = new byte[256];
            Libc.require(Libc.tcgetattr(slave, termios), "read the settings of " + device);
            Libc.cfmakeraw(termios);
            Libc.require(Libc.tcsetattr(slave, Libc.TCSANOW, termios), "make " + device + " raw");
            watcher = Libc.require(Libc.inotify_init1(FLAGS), "watch " + device + " with inotify");
            deviceWatch = watch(device);
            // Equal events in a row are merged, which would spoil the count. The folder's events keep them apart.
            watch(device.resolveSibling("."));
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    private int watch(Path path) throws IOException {
        int result = Libc.inotify_add_watch(watcher, path.toString(), Libc.IN_OPEN | Libc.IN_CLOSE);
        return Libc.require(result, "watch " + path + " with inotify");
    }

    Path device() {
        return device;
    }

    int dataDescriptor() {
        return master;
    }

    int eventDescriptor() {
        return watcher;
    }

    /** Follows the hosts that opened or closed the terminal, and clears up after the last to leave. */
    void countHosts() {
        int length = read(watcher, events.array());
        for (int at = 0; at < length; at += EVENT_BYTES + events.getInt(at + 12)) {
            if (events.getInt(at) != deviceWatch) {
                continue;
            }
            if ((events.getInt(at + 4) & Libc.IN_OPEN) != 0) {
                hosts++;
            } else if (hosts > 0 && --hosts == 0) {
                Libc.tcflush(slave, Libc.TCIFLUSH);
                // A killed host cannot give up its exclusive use of the terminal.
                Libc.ioctl(slave, new NativeLong(Libc.TIOCNXCL));
            }
        }
    }

    /** Returns the number of bytes that hosts have written, without waiting. */
    int read(byte[] into) {
        return read(master, into);
    }

    private static int read(int fd, byte[] into) {
        return Math.max(0, Libc.read(fd, into, new NativeLong(into.length)).intValue());
    }

    /** Never blocks: when a host has let the kernel's buffer fill, the backlog is dropped. */
    void write(byte[] bytes, int length) {
        if (hosts > 0 && Libc.write(master, bytes, new NativeLong(length)).intValue() < length) {
            Libc.tcflush(slave, Libc.TCIFLUSH);
        }
    }

    @Override
    public void close() {
        for (int fd : new int[] {watcher, slave, master}) {
            if (fd >= 0) {
                Libc.close(fd);
            }
        }
    }
}
