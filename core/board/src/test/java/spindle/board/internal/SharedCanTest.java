package spindle.board.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import spindle.board.CanFrame;
import spindle.board.CanLink;

class SharedCanTest {
    @Test
    void eachTapHearsEveryFrameWhicheverReadsThePort() throws IOException {
        CanLink port = mock(CanLink.class);
        Iterator<Integer> ids = List.of(1, 2, 3).iterator();
        when(port.read(any(), anyLong())).then(call -> {
            boolean more = ids.hasNext();
            if (more) {
                call.<CanFrame>getArgument(0).begin(ids.next()).u8(7);
            }
            return more;
        });
        SharedCan shared = new SharedCan(port);
        CanLink a = shared.tap();
        CanLink b = shared.tap();

        assertThat(List.of(read(a), read(b), read(b), read(a), read(a), read(a), read(b)))
                .containsExactly("001#07", "001#07", "002#07", "002#07", "003#07", "none", "003#07");
    }

    private static String read(CanLink tap) throws IOException {
        CanFrame frame = new CanFrame();
        return tap.read(frame, 0) ? frame.toString() : "none";
    }
}
