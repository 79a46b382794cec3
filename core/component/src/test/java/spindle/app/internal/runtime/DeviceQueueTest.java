package spindle.app.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spindle.app.Device;
import spindle.board.internal.Worker;

class DeviceQueueTest implements Worker, DeviceQueue.Listener {
    private static final long MILLISECOND = 1_000_000;

    private final List<String> heard = new ArrayList<>();
    private final DeviceQueue<String> queue = new DeviceQueue<>("chip", this, this);
    private Runnable hung;
    private boolean hangs;
    private long nanos;

    @Test
    void jobsRunInOrderAndOnlyTheFirstFailureIsReported() {
        submit(chip -> chip + " 1");
        for (int i = 0; i < 2; i++) {
            submit(chip -> {
                throw new IOException("no answer");
            });
        }
        submit(chip -> chip + " 2");
        run(20);
        assertThat(heard)
                .containsExactly("chip 1", "down: no answer", "failed: no answer", "failed: no answer", "up", "chip 2");
        assertThat(queue.failures()).isEqualTo(2);
    }

    @Test
    void aJobThatHangsFailsAtItsTimeOutAndItsLateResultIsDropped() {
        hangs = true;
        submit(chip -> "late");
        submit(chip -> "behind");
        run(999);
        assertThat(heard).isEmpty();
        run(5);
        assertThat(heard).endsWith("failed: it gave no answer in 1000 ms", "failed: an earlier job still hangs");

        hung.run();
        hung = null;
        hangs = false;
        submit(chip -> "next");
        run(5);
        assertThat(heard).doesNotContain("late", "behind").endsWith("up", "next");
    }

    @Test
    void aSeventeenthJobIsRefused() {
        IntStream.range(0, 17).forEach(i -> submit(chip -> "ok"));
        assertThat(heard).last().isEqualTo("failed: 16 jobs are waiting already");
        run(40);
        assertThat(heard).filteredOn("ok"::equals).hasSize(16);
    }

    private void submit(Device.Job<String, String> job) {
        queue.submit(job, result -> heard.add(result.toString()));
    }

    private void run(int millis) {
        IntStream.range(0, millis).forEach(i -> queue.step(nanos += MILLISECOND));
    }

    @Override
    public boolean idle() {
        return hung == null;
    }

    @Override
    public void start(Runnable job) {
        if (hangs) {
            hung = job;
        } else {
            job.run();
        }
    }

    @Override
    public void queued() {}

    @Override
    public void changed(Optional<String> failure) {
        heard.add(failure.map(why -> "down: " + why).orElse("up"));
    }

    @Override
    public void deliver(Runnable result) {
        result.run();
    }
}
