package spindle.board;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLong;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The numbers are those of the kernel's asm-generic/ioctls.h. */
class LineStatusTest implements LineStatus.Libc {
    private final List<Integer> closed = new ArrayList<>();
    private int register;
    private boolean uart = true;

    @Test
    void aUartIsEmptyWhenItsStatusSaysSo() {
        LineStatus status = LineStatus.open(this, "uart");

        assertThat(status.empty()).isFalse();
        register = 1;
        assertThat(status.empty()).isTrue();
        status.close();
        status.close();
        assertThat(closed).containsExactly(7);
    }

    @Test
    void aPortThatCannotTellIsLetGo() {
        uart = false;

        assertThat(LineStatus.open(this, "terminal")).isNull();
        assertThat(closed).containsExactly(7);
    }

    @Override
    public int open(String path, int flags) {
        return 7;
    }

    @Override
    public int ioctl(int descriptor, NativeLong request, int[] value) {
        value[0] = register;
        return uart && descriptor == 7 && request.longValue() == 0x5459 ? 0 : -1;
    }

    @Override
    public int close(int descriptor) {
        closed.add(descriptor);
        return 0;
    }
}
