package spindle.board.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import spindle.board.CanFrame;
import spindle.board.CanLink;

/** Lets several threads use one CAN port, as an SLCAN adapter has only one. Each tap hears all that the port reads. */
public final class SharedCan {
    private static final long SLICE_NANOS = 500_000;
    private static final int MOST_UNREAD = 2048;

    private final CanLink port;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final List<Tap> taps = new CopyOnWriteArrayList<>();

    public SharedCan(CanLink port) {
        this.port = port;
    }

    public CanLink tap() {
        Tap tap = new Tap();
        taps.add(tap);
        return tap;
    }

    private static CanFrame copy(CanFrame from, CanFrame into) {
        into.begin(from.id(), from.extended());
        for (int i = 0; i < from.length(); i++) {
            into.u8(from.u8At(i));
        }
        return into;
    }

    private final class Tap implements CanLink {
        private final CanFrame[] unread = new CanFrame[MOST_UNREAD];
        private int first;
        private int count;

        Tap() {
            Arrays.setAll(unread, i -> new CanFrame());
        }

        @Override
        public String name() {
            return port.name();
        }

        @Override
        public long frameNanos() {
            return port.frameNanos();
        }

        @Override
        public long nanos() {
            return port.nanos();
        }

        @Override
        public boolean write(CanFrame frame) throws IOException {
            lock.lock();
            try {
                return port.write(frame);
            } finally {
                lock.unlock();
            }
        }

        @Override
        public boolean read(CanFrame into, long deadlineNanos) throws IOException {
            do {
                lock.lock();
                try {
                    if (readOne(into, nanos() + Math.min(SLICE_NANOS, deadlineNanos - nanos()))) {
                        return true;
                    }
                } finally {
                    lock.unlock();
                }
            } while (deadlineNanos - nanos() > 0);
            return false;
        }

        private boolean readOne(CanFrame into, long deadlineNanos) throws IOException {
            if (count > 0) {
                copy(unread[first], into);
                first = (first + 1) % MOST_UNREAD;
                count--;
                return true;
            }
            if (!port.read(into, deadlineNanos)) {
                return false;
            }
            for (Tap other : taps) {
                if (other != this) {
                    other.keep(into);
                }
            }
            return true;
        }

        /** A tap that is not read loses its oldest frames. */
        private void keep(CanFrame frame) {
            copy(frame, unread[(first + count) % MOST_UNREAD]);
            if (count == MOST_UNREAD) {
                first = (first + 1) % MOST_UNREAD;
            } else {
                count++;
            }
        }

        /** The port lasts as long as the process. */
        @Override
        public void close() {}
    }
}
