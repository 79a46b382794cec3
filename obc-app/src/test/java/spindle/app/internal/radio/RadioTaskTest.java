package spindle.app.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.Parameters;
import spindle.app.internal.platform.Services;
import spindle.app.internal.runtime.Hooks;
import spindle.app.internal.runtime.Permits;
import spindle.app.internal.state.Store;
import spindle.board.internal.Worker;
import spindle.link.internal.radio.BitListener;
import spindle.link.internal.radio.modem.Backlog;
import spindle.link.internal.radio.modem.BitInput;
import spindle.link.internal.radio.modem.BitOutput;
import spindle.link.internal.radio.modem.Modem;
import spindle.modes.internal.DownlinkState;
import spindle.scheduler.Scheduler;
import spindle.scheduler.TaskContext;
import spindle.scheduler.TaskListener;
import spindle.scheduler.TaskSpec;
import spindle.scheduler.VirtualClock;
import spindle.settings.internal.Document;
import spindle.storage.internal.MemoryDisk;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Stamp;

class RadioTaskTest implements TaskListener {
    private static final long MILLI = 1_000_000;
    private static final long BEACON_MILLIS = (600 + 2 * 7681 + 31 + 60) * 1000 / 1200;

    /** Like a thread, it is seen to end only some time after it starts. */
    private final class SlowWorker implements Worker {
        long endNanos = clock.nanos();
        boolean hangs;

        @Override
        public boolean idle() {
            return !hangs && clock.nanos() - endNanos >= 0;
        }

        @Override
        public void start(Runnable job) {
            assertThat(idle()).isTrue();
            endNanos = clock.nanos() + 7 * MILLI;
            job.run();
        }
    }

    private final class Device implements BitOutput, BitInput {
        final Backlog backlog = new Backlog(1200, clock::nanos);
        boolean stuck;

        @Override
        public void open() {
            calls.add("open");
        }

        @Override
        public void write(byte[] bits, boolean last) {
            assertThat(keyed).as("keyed while bits are handed over").isTrue();
            backlog.add(bits.length);
            written += bits.length * 8L;
        }

        @Override
        public long backlog() {
            return stuck ? written : backlog.bits();
        }

        @Override
        public void read(BitListener to) {
            calls.add("read");
        }

        @Override
        public void close() {
            calls.add("close");
        }
    }

    // The clock wraps within each test.
    private final VirtualClock clock = new VirtualClock(Long.MAX_VALUE - 2000 * MILLI);
    private final Scheduler scheduler = new Scheduler(clock, this);
    private final List<Event> events = new ArrayList<>();
    private final Dictionary dictionary = new Dictionary(() -> new Stamp(0, 0), events::add);
    private final Map<String, SlowWorker> workers = new HashMap<>();
    private final Set<String> calls = new HashSet<>();
    private final Device device = new Device();
    private RadioTask radio;
    private DownlinkState state = DownlinkState.HEALTH;

    private boolean keyed;
    private boolean keyFails;
    private long keyedNanos;
    private long keyedForMillis;
    private long backlogAtUnkey;
    private long written;
    private int frames;

    @BeforeEach
    void build(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("c.toml"), "spacecraft.id = 'sat1'\nradio.port = 'sim'");
        Store store = new Store(new MemoryDisk(), clock);
        Permits permits = new Permits();

        permits.require("a mode that transmits", () -> state.transmits(), Permits.Load.TRANSMITTER);
        Services services = new Services(
                scheduler,
                dictionary,
                new Parameters(Configuration.read(Document.read(file)), store),
                store,
                permits,
                new Hooks());
        RadioTask.Devices devices = new RadioTask.Devices(
                new Modem(Optional.of(device), Optional.of(device)),
                this::key,
                name -> workers.computeIfAbsent(name, it -> new SlowWorker()));
        radio = scheduler.add(
                new TaskSpec("radio", 1, Duration.ofMillis(50), Duration.ZERO),
                task -> new RadioTask(task, services, devices, () -> state, this::frameSent, bytes -> {}));
    }

    @Test
    void aTaskThatNeverRunsTouchesNeitherPortNorKeyEvenAtItsEnd() {
        radio.offForGood();

        assertThat(calls).isEmpty();
    }

    @Test
    void anInhibitUnkeysWithinAPeriodAndLeavesOnlyTheReceiver() {
        run(3000);
        state = DownlinkState.TRANSMIT_INHIBIT;
        run(51);
        assertThat(keyed).isFalse();
        run(100);
        assertThat(calls).contains("close");

        calls.clear();
        run(5000);
        assertThat(calls).containsExactly("read");
    }

    @Test
    void underAnInhibitItOnlyListens() {
        state = DownlinkState.TRANSMIT_INHIBIT;
        run(5000);

        assertThat(calls).containsExactly("read");
    }

    @Test
    void theKeyFallsJustAfterABeaconsLastBit() {
        state = DownlinkState.SAFE_BEACON;
        run(30_000);

        assertThat(frames).isEqualTo(2);
        assertThat(backlogAtUnkey).isZero();
        assertThat(keyedForMillis).isBetween(BEACON_MILLIS, BEACON_MILLIS + 40);
    }

    @Test
    void aModemThatRunsDryIsCounted() {
        run(60_000);
        assertThat(dictionary.reader("radio.gaps").orElseThrow().get()).isEqualTo(0L);
        assertThat(frames).isEqualTo(9);

        clock.advanceTo(clock.nanos() + 700 * MILLI);
        run(1000);
        assertThat(dictionary.reader("radio.gaps").orElseThrow().get()).isEqualTo(1L);
    }

    @Test
    void aHungModemNeitherKeepsTheCarrierOnNorStopsTheReceiver() {
        run(1000);
        workers.get("radio transmitter").hangs = true;
        run(3200);
        assertThat(keyed).isFalse();
        assertThat(radio.link().problem()).contains("the modem sends nothing");

        calls.clear();
        run(1000);
        assertThat(calls).containsExactly("read");

        workers.get("radio transmitter").hangs = false;
        run(10_000);
        assertThat(frames).isOne();
        assertThat(radio.link().connected()).isTrue();
    }

    @Test
    void aModemThatTakesBitsAndSendsNoneIsKeyedLessAndLess() {
        device.stuck = true;
        run(600_000);

        assertThat(written / 600).as("tries").isBetween(10L, 16L);
        assertThat(events).extracting(Event::name).containsExactly("radio.fault");
    }

    @Test
    void aKeyThatFailsToFallIsTriedUntilItDoes() {
        run(1000);
        keyFails = true;
        state = DownlinkState.TRANSMIT_INHIBIT;
        run(5000);
        assertThat(dictionary.reader("radio.keyed").orElseThrow().get()).isEqualTo(true);
        assertThat(events)
                .singleElement()
                .extracting(Event::data)
                .isEqualTo(Map.of("part", "key", "reason", "gpio17 is gone"));

        keyFails = false;
        run(1100);
        assertThat(keyed).isFalse();
    }

    @Test
    void nothingKeysItAfterTheLastSwitchOff() {
        state = DownlinkState.SAFE;
        run(100);
        radio.offForGood();
        state = DownlinkState.HEALTH;

        while (!calls.contains("key")) {
            run(1);
        }

        assertThat(keyed).isFalse();
    }

    @Override
    public void completed(TaskContext task) {}

    @Override
    public void failed(TaskContext task, Throwable cause) {
        throw new AssertionError(cause);
    }

    private void frameSent() {
        if (++frames == 2) {
            state = state.after(DownlinkState.Message.TELEM_DONE);
        }
    }

    private void key(boolean on) throws IOException {
        calls.add("key");
        if (keyFails) {
            throw new IOException("gpio17 is gone");
        }
        keyed = on;
        keyedForMillis = (clock.nanos() - keyedNanos) / MILLI;
        keyedNanos = clock.nanos();
        backlogAtUnkey = device.backlog.bits();
    }

    private void run(long millis) {
        for (long left = millis * MILLI; left > 0; ) {
            scheduler.runReady();
            long step = Math.min(left, scheduler.idleNanos());
            clock.advanceTo(clock.nanos() + step);
            left -= step;
        }
    }
}
