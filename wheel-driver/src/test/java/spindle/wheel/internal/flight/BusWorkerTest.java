package spindle.wheel.internal.flight;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import spindle.board.internal.ThreadWorker;

@Timeout(10)
class BusWorkerTest {
    private final List<String> done = new CopyOnWriteArrayList<>();
    private final Semaphore begun = new Semaphore(0);

    @Test
    void theLastJobWaitsForTheOneInProgressToGiveWayAndNoneFollowsIt() {
        try (ThreadWorker thread = new ThreadWorker("bus")) {
            BusWorker worker = new BusWorker(thread);
            worker.tryStart(() -> {
                begun.release();
                while (!worker.cancelled()) {
                    Thread.onSpinWait();
                }
                done.add("cycle");
            });
            begun.acquireUninterruptibly();
            worker.closeWith(() -> done.add(worker.cancelled() ? "cancelled" : "hold"));
            assertThat(worker.tryStart(() -> done.add("torque"))).isFalse();
            assertThat(done).containsExactly("cycle", "hold");
        }
    }

    @Test
    void aBusThatHangsDoesNotKeepTheProgramFromEnding() {
        Semaphore port = new Semaphore(0);
        try (ThreadWorker thread = new ThreadWorker("bus")) {
            BusWorker worker = new BusWorker(thread);
            worker.tryStart(() -> {
                begun.release();
                port.acquireUninterruptibly();
            });
            begun.acquireUninterruptibly();
            worker.closeWith(() -> done.add("hold"));
            assertThat(done).isEmpty();
            port.release();
        }
    }
}
