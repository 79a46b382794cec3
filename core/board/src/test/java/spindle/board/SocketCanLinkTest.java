package spindle.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A pair of local packet sockets stands in for the kernel's CAN. The layout is that of linux/can.h. */
@EnabledOnOs(OS.LINUX)
@Timeout(20)
class SocketCanLinkTest {
    public interface C extends Library {
        int socketpair(int domain, int type, int protocol, int[] ends);

        int read(int descriptor, byte[] into, NativeLong size);

        int write(int descriptor, byte[] from, NativeLong size);

        int close(int descriptor);
    }

    private final C c = Native.load("c", C.class);
    private final int[] ends = new int[2];
    private final CanFrame frame = new CanFrame();
    private int openings;
    private final CanLink link = new SocketCanLink("socketcan:pair", 1_000_000, () -> {
        assertThat(c.socketpair(1, 5, 0, ends)).isZero();
        openings++;
        return new CanSocket(ends[0]);
    });

    @AfterEach
    void close() throws IOException {
        link.close();
        if (openings > 0) {
            c.close(ends[1]);
        }
    }

    private void deliver(String hex) {
        c.write(ends[1], HexFormat.of().parseHex(hex.replace(" ", "")), new NativeLong(16));
    }

    @Test
    void framesGoOutInTheKernelsLayout() throws IOException {
        link.write(frame.begin(0x1234_5678, true).u8(0x11).u8(0x80));
        byte[] heard = new byte[16];
        c.read(ends[1], heard, new NativeLong(16));
        assertThat(HexFormat.of().formatHex(heard)).isEqualTo("78563492" + "02000000" + "1180000000000000");
    }

    @Test
    void remoteAndErrorFramesAreSkipped() throws IOException {
        assertThat(link.read(frame, link.nanos() + 1_000_000)).isFalse();
        deliver("83010040 00000000 0000000000000000");
        deliver("04000020 08000000 0000000000000000");
        deliver("83010000 02000000 11a0ffffffffffff");
        assertThat(link.read(frame, link.nanos())).isTrue();
        assertThat(frame).hasToString("183#11A0");
    }

    @Test
    void aFullQueueIsNoFailure() throws IOException {
        int queued = 0;
        while (link.write(frame)) {
            queued++;
        }
        assertThat(queued).isPositive();
        assertThat(openings).isOne();
    }

    @Test
    void aFailedSocketIsOpenedAgain() throws Exception {
        link.write(frame);
        c.close(ends[1]);
        assertThatThrownBy(() -> link.write(frame)).hasMessageStartingWith("socketcan:pair failed");
        Thread.sleep(300);
        assertThat(link.write(frame)).isTrue();
        assertThat(openings).isEqualTo(2);
    }

    @Test
    void aMissingInterfaceIsNamed() throws IOException {
        try (CanLink missing = CanLink.open("socketcan:spindle-none", 1_000_000)) {
            assertThatThrownBy(() -> missing.write(frame))
                    .hasMessageStartingWith("socketcan:spindle-none does not exist");
        }
    }
}
