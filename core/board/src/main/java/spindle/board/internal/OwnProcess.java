package spindle.board.internal;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Starts this process again in its own place, under the same id, for where no supervisor would. */
public final class OwnProcess {
    private static final int F_SETFD = 2;
    private static final int FD_CLOEXEC = 1;

    /** The calls of the C library. */
    public interface Libc extends Library {
        int fcntl(int descriptor, int command, Object... arguments);

        int execv(String path, String[] arguments);
    }

    private OwnProcess() {}

    /** Returns only by throwing. Every port and file but the standard streams is closed. */
    public static void startAnew() throws IOException {
        String line = Files.readString(
                Path.of("/proc/self/cmdline"), Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8")));
        String[] arguments = line.substring(0, line.length() - 1).split("\0", -1);
        Libc libc = Native.load(Platform.C_LIBRARY_NAME, Libc.class);
        String program = Path.of("/proc/self/exe").toRealPath().toString();
        try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
            open.mapToInt(each -> Integer.parseInt(String.valueOf(each.getFileName())))
                    .filter(descriptor -> descriptor > 2)
                    .forEach(descriptor -> libc.fcntl(descriptor, F_SETFD, FD_CLOEXEC));
        }
        libc.execv(program, arguments);
        throw new IOException(program + " cannot be run: error " + Native.getLastError());
    }
}
