package spindle.app.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import spindle.app.internal.config.KissConfig;
import spindle.board.internal.Worker;
import spindle.link.internal.Topic;
import spindle.link.internal.radio.Ax25Transmitter;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.RadioLink;
import spindle.link.internal.radio.ax25.Ax25Settings;
import spindle.link.internal.radio.ax25.Callsign;
import spindle.link.internal.radio.modem.BitOutput;
import spindle.scheduler.Scheduler;
import spindle.scheduler.TaskContext;
import spindle.scheduler.TaskListener;
import spindle.scheduler.TaskSpec;
import spindle.scheduler.VirtualClock;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.Stamp;

class KissSenderTest implements TaskListener, Worker, BitOutput {
    private static final long MILLI = 1_000_000;
    private static final Ax25Settings AX25 =
            new Ax25Settings(Callsign.parse("N0CALL"), Callsign.CQ, 256, 9600, Duration.ofMillis(500));

    // The clock wraps within each test.
    private final VirtualClock clock = new VirtualClock(Long.MAX_VALUE - 2000 * MILLI);
    private final Scheduler scheduler = new Scheduler(clock, this);
    private final List<Event> events = new ArrayList<>();
    private final RadioLink link = new RadioLink();
    private final List<Long> writtenMillis = new ArrayList<>();
    private final List<Integer> writtenBytes = new ArrayList<>();
    private final long startNanos = clock.nanos();
    private KissSender sender;
    private Runnable job;
    private boolean permitted = true;
    private boolean hangs;

    @BeforeEach
    void build() {
        Dictionary dictionary = new Dictionary(() -> new Stamp(0, 0), events::add);
        Part part =
                new Part("transmitter", this, dictionary.event("radio.fault", Severity.ERROR, "", "part", "reason"));
        scheduler.add(new TaskSpec("radio", 1, Duration.ofMillis(50), Duration.ZERO), task -> {
            sender = new KissSender(
                    task,
                    new Ax25Transmitter(link, AX25, "sat1", () -> {}),
                    this,
                    part,
                    new KissConfig(AX25, Duration.ofSeconds(1)),
                    dictionary::now);
            return () -> sender.step(permitted);
        });
        sender.enter(Frame.Mode.HEALTH);
        byte[] piece = new byte[30_000];
        new Random(1).nextBytes(piece);
        link.offer(Topic.FILE, piece);
    }

    @Test
    void eachBurstWaitsForTheOneBeforeAndThePauseAfterIt() {
        run(20_000);
        assertThat(writtenBytes).hasSizeGreaterThan(5).allMatch(bytes -> bytes * 8 < 2 * 9600);
        for (int i = 1; i < writtenBytes.size(); i++) {
            long least = 500 + writtenBytes.get(i - 1) * 8000L / 9600 + 1000;
            assertThat(writtenMillis.get(i) - writtenMillis.get(i - 1)).isBetween(least, least + 60);
        }
    }

    @Test
    void withoutThePermitNothingIsWritten() {
        permitted = false;
        run(10_000);
        assertThat(writtenBytes).isEmpty();
        assertThat(sender.keyed()).isFalse();
    }

    @Test
    void aBurstWhosePermitEndsWhileThePortOpensIsKeptForLater() {
        hangs = true;
        run(6000);
        assertThat(sender.problem()).contains("the TNC accepts no data");
        assertThat(events).hasSize(1);
        permitted = false;
        run(100);
        hangs = false;
        run(5000);
        assertThat(writtenBytes).isEmpty();
        assertThat(sender.problem()).isEmpty();
        permitted = true;
        run(70_000);
        assertThat(writtenBytes.stream().mapToInt(bytes -> bytes).sum()).isGreaterThan(30_000 * 275 / 249);
        assertThat(link.waiting(Topic.FILE)).isZero();
    }

    @Test
    void nothingIsWrittenAfterTheLastSwitchOff() {
        run(100);
        sender.offForGood();
        run(10_000);
        assertThat(writtenBytes).hasSize(1);
    }

    @Override
    public boolean idle() {
        return job == null;
    }

    @Override
    public void start(Runnable next) {
        assertThat(job).isNull();
        job = next;
    }

    @Override
    public void open() {}

    @Override
    public void write(byte[] bytes, boolean last) {
        writtenMillis.add((clock.nanos() - startNanos) / MILLI);
        writtenBytes.add(bytes.length);
    }

    @Override
    public long backlog() {
        return 0;
    }

    @Override
    public void close() {}

    @Override
    public void completed(TaskContext task) {}

    @Override
    public void failed(TaskContext task, Throwable cause) {
        throw new AssertionError(cause);
    }

    private void run(long millis) {
        for (long left = millis * MILLI; left > 0; ) {
            scheduler.runReady();
            if (job != null && !hangs) {
                job.run();
                job = null;
            }
            long step = Math.min(left, scheduler.idleNanos());
            clock.advanceTo(clock.nanos() + step);
            left -= step;
        }
    }
}
