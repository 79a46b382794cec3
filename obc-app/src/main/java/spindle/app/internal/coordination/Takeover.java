package spindle.app.internal.coordination;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.platform.CanPort;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Role;
import spindle.app.internal.platform.Schedule;
import spindle.modes.internal.ControlState;
import spindle.scheduler.TaskContext;
import spindle.storage.internal.Loaded;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Severity;

/** The role of a flight program that a standby has started. Its tasks run only while this computer is in control. */
final class Takeover implements Role, ComputerChannels.Source {
    private static final long FAREWELL_NANOS = 1_500_000_000;
    private static final long LAST_WORD_NANOS = 200_000_000;

    private record Waiter(Version version, Runnable then) {}

    private final Coordinator coordinator;
    private final Replica replica;
    private final Optional<CanPort> can;
    private final Platform platform;
    private final List<Waiter> waiters = new ArrayList<>();
    private final Map<String, BooleanSupplier> unpublished = new HashMap<>();
    private @Nullable Parts parts;
    private @Nullable CoordinationEvents news;
    private Runnable onControl = () -> {};
    private boolean hasLed;
    private boolean leaving;
    /** Whether another computer may have run commands that this one has not heard of. */
    private boolean unheard;

    private long sinceNanos;
    private long handOverNanos;

    Takeover(Coordinator coordinator, Optional<CanPort> can, Platform platform) {
        this.coordinator = coordinator;
        this.can = can;
        this.platform = platform;
        replica = coordinator.replica;
        unheard = !coordinator.sure;
    }

    @Override
    public OptionalLong epoch() {
        return OptionalLong.of(coordinator.epoch & Replica.EPOCH_BITS);
    }

    @Override
    public boolean sure() {
        return coordinator.sure;
    }

    @Override
    public Optional<Duration> backupWait() {
        return Optional.of(coordinator.config.backupWait()).filter(wait -> coordinator.config.node() > 1);
    }

    @Override
    public Optional<CanPort> can() {
        return can;
    }

    @Override
    public Optional<Loaded.Found> given(String name) {
        return replica.record(name);
    }

    @Override
    public void share(String name, int version, byte[] value) {
        boolean writes = !hasLed || coordinator.state() != ControlState.FAILED;
        if (writes && Replica.shares(name)) {
            unpublished.put(name, () -> replica.put(name, version, value));
            publish();
        }
    }

    @Override
    public void whenShared(String name, Runnable then) {
        if (Replica.shares(name)) {
            replica.save(() -> waiters.add(new Waiter(replica.version(), then)));
        } else {
            then.run();
        }
    }

    @Override
    public boolean counterShared(long counter) {
        if (replica.raiseCounters(replica.counters().with(counter))) {
            coordinator.tellNow();
        }
        return coordinator.lease.allHave(status -> status.counters().contains(counter), coordinator.nanos());
    }

    @Override
    public void beginAnew() {
        replica.raiseNextEpoch((replica.nextEpoch() | Replica.EPOCH_BITS) + 1);
    }

    @Override
    public void declare(Parts flown) {
        parts = flown;
        Dictionary dictionary = flown.services().dictionary();
        coordinator.buses.use(flown.buses());
        coordinator.replicator.moveTo(flown.logs());
        news = new CoordinationEvents(dictionary) {
            @Override
            public void changed(int node, ControlState state, String reason) {
                super.changed(node, state, reason);
                if (node == coordinator.config.node()) {
                    became(flown, state, reason);
                }
            }

            @Override
            public long millis() {
                return dictionary.now().millis();
            }
        };
        coordinator.host = news;
        flown.scheduler().add(Schedule.COORDINATION, task -> () -> step(flown));
        ComputerChannels.declare(dictionary, this);
    }

    @Override
    public void whenInControl(Runnable action) {
        Parts flown = requireNonNull(parts);
        // It is opened last, so that at an orderly end it is saved after the records that it holds.
        replica.moveTo(flown.services().store());
        onControl = action;
        coordinator.buses.beginProbing(coordinator.nanos());
        others(flown).forEach(flown.scheduler()::suspend);
    }

    @Override
    public int node() {
        return coordinator.config.node();
    }

    @Override
    public ControlState state(int of) {
        return peer(of).map(peer -> peer.state(coordinator.nanos())).orElse(coordinator.state());
    }

    @Override
    public Optional<Status> status(int of) {
        return of == node()
                ? Optional.of(coordinator.status(0))
                : peer(of).flatMap(peer -> peer.live(coordinator.nanos()));
    }

    @Override
    public boolean epochConfirmed() {
        return coordinator.epochConfirmed;
    }

    @Override
    public long refused() {
        return coordinator.link.refused();
    }

    @Override
    public void handOver(int to) {
        coordinator.successor = to;
        handOverNanos = coordinator.nanos();
    }

    private Optional<Peer> peer(int node) {
        return coordinator.peers.stream().filter(peer -> peer.node == node).findFirst();
    }

    /** Until it has control, a computer's own view of the records stays out of the copy. */
    private void publish() {
        if (hasLed) {
            boolean changed = replica.version().epoch() != coordinator.epoch;
            for (BooleanSupplier put : unpublished.values()) {
                changed |= put.getAsBoolean();
            }
            unpublished.clear();
            if (changed) {
                replica.publish(coordinator.epoch);
                coordinator.tellNow();
            }
        }
    }

    private void step(Parts flown) {
        coordinator.step();
        long now = coordinator.nanos();
        if (coordinator.state() == ControlState.FAILED && !leaving && now - sinceNanos >= LAST_WORD_NANOS) {
            leaving = true;
            platform.stepDown();
        }
        if (coordinator.state() != ControlState.IN_CONTROL) {
            return;
        }
        keepAhead(flown);
        boolean hearsAll = coordinator.lease.hearsAll(now);
        if (!coordinator.epochConfirmed && hearsAll && !behind()) {
            coordinator.epochConfirmed = true;
            requireNonNull(news).epochConfirmed(coordinator.epoch & Replica.EPOCH_BITS);
        }
        unheard &= !hearsAll && now - sinceNanos < coordinator.config.doubt().toNanos();
        coordinator.sure |= !unheard;
        flown.gate().ifPresent(gate -> coordinator.sure |= gate.merge(replica.counters(), unheard));
        for (Waiter waiter : List.copyOf(waiters)) {
            if (coordinator.lease.allHave(
                    status -> status.version().epoch() == coordinator.epoch
                            && status.version().count() >= waiter.version().count(),
                    now)) {
                waiters.remove(waiter);
                waiter.then().run();
            }
        }
        if (coordinator.successor != 0 && now - handOverNanos >= FAREWELL_NANOS) {
            coordinator.leave("it has handed control to computer " + coordinator.successor);
        }
    }

    /** A computer that comes back may have used a later epoch than this one. */
    private void keepAhead(Parts flown) {
        long next = replica.nextEpoch();
        boolean rivals = coordinator.peers.stream()
                .anyMatch(peer -> peer.state(coordinator.nanos()).compareTo(ControlState.STANDBY) > 0);
        if (behind() && !rivals) {
            coordinator.epoch = next;
            replica.use(next);
            flown.starts().leapTo(next & Replica.EPOCH_BITS);
            publish();
        }
    }

    private boolean behind() {
        long next = replica.nextEpoch();
        return next > coordinator.epoch + 1
                && (next & ~Replica.EPOCH_BITS) == (coordinator.epoch & ~Replica.EPOCH_BITS);
    }

    private void became(Parts flown, ControlState state, String reason) {
        if (state != ControlState.IN_CONTROL) {
            others(flown).forEach(flown.scheduler()::suspend);
            if (state == ControlState.FAILED) {
                sinceNanos = coordinator.nanos();
                // The downlink task has stopped, so the log is told directly.
                platform.tap()
                        .event(new Event(
                                flown.services().dictionary().now(),
                                Severity.WARNING,
                                "computer.state",
                                JsonForms.object(
                                        "node", coordinator.config.node(), "state", state.name(), "reason", reason)));
            }
            return;
        }
        others(flown).forEach(flown.scheduler()::resume);
        if (!hasLed) {
            hasLed = true;
            sinceNanos = coordinator.nanos();
            publish();
            flown.gate().ifPresent(gate -> gate.merge(replica.counters(), unheard));
            if (!coordinator.epochConfirmed) {
                requireNonNull(news).epochUnconfirmed(coordinator.epoch & Replica.EPOCH_BITS);
            }
            onControl.run();
        }
    }

    private static List<TaskContext> others(Parts flown) {
        return flown.scheduler().tasks().stream()
                .filter(task -> !task.spec().equals(Schedule.COORDINATION)
                        && !task.spec().equals(Schedule.CAN))
                .toList();
    }
}
