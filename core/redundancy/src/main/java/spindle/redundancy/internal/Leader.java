package spindle.redundancy.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.state.Journal;
import spindle.app.internal.state.Starts;
import spindle.app.internal.state.Store;
import spindle.link.internal.CommandGate;
import spindle.scheduler.Scheduler;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.TaskSpec;
import spindle.storage.internal.Loaded;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Severity;

/** What a computer does from its claim on: it shares its state, and runs its other tasks only while it has control. */
public class Leader implements Store.Sharing, ComputerChannels.Source {
    /**
     * The parts of the flight program that depend on who has control.
     *
     * @param unsuspended the tasks that coordination itself needs
     * @param log takes an event when the task that would pass it on is suspended
     * @param stepDown asks for a restart as a standby
     */
    public record FlightParts(
            Scheduler scheduler,
            Set<TaskSpec> unsuspended,
            Dictionary dictionary,
            Store store,
            Starts starts,
            Optional<CommandGate> gate,
            List<SharedBus> buses,
            List<Journal> logs,
            Consumer<Event> log,
            Runnable stepDown) {}

    private static final long HAND_OVER_NANOS = 1_500_000_000;
    private static final long FINAL_STATUS_NANOS = 200_000_000;

    private record Waiter(Version version, Runnable then) {}

    private final Coordinator coordinator;
    private final Replica replica;
    private final List<Waiter> waiters = new ArrayList<>();
    private final Map<String, BooleanSupplier> unpublished = new HashMap<>();
    private @Nullable FlightParts flight;
    private @Nullable CoordinationEvents events;
    private Runnable onControl = () -> {};
    private boolean hasLed;
    private boolean leaving;
    /** Whether another computer may have run commands that this one has not heard of. */
    private boolean unheard;

    private long sinceNanos;
    private long handOverNanos;

    protected Leader(Coordinator coordinator) {
        this.coordinator = coordinator;
        replica = coordinator.replica;
        unheard = !coordinator.sure;
    }

    /** Returns the epoch that this computer has claimed. */
    public OptionalLong epoch() {
        return OptionalLong.of(coordinator.epoch & Replica.EPOCH_BITS);
    }

    /** Returns whether the stored state is known to hold all that has happened. */
    public boolean sure() {
        return coordinator.sure;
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

    /** Returns whether every computer that counts on this one knows of a counter. */
    public boolean counterShared(long counter) {
        if (replica.raiseCounters(replica.counters().with(counter))) {
            coordinator.tellNow();
        }
        return coordinator.lease.allHave(status -> status.counters().contains(counter), coordinator.nanos());
    }

    /** Makes the next start the first of a new series of epochs. */
    public void beginAnew() {
        replica.raiseNextEpoch((replica.nextEpoch() | Replica.EPOCH_BITS) + 1);
    }

    /** Moves coordination into the flight program, and returns the task that must then run. */
    protected Task attach(FlightParts flown) {
        flight = flown;
        Dictionary dictionary = flown.dictionary();
        coordinator.buses.use(flown.buses());
        coordinator.replicator.moveTo(flown.logs());
        events = new CoordinationEvents(dictionary) {
            @Override
            public void changed(int node, ControlState state, String reason) {
                super.changed(node, state, reason);
                if (node == node()) {
                    became(flown, state, reason);
                }
            }

            @Override
            public long millis() {
                return dictionary.now().millis();
            }
        };
        coordinator.host = events;
        ComputerChannels.declare(dictionary, this);
        return () -> step(flown);
    }

    /** Suspends the other tasks, and runs something once when this computer first has control. */
    public void whenInControl(Runnable action) {
        FlightParts flown = requireNonNull(flight);
        // It is opened last, so that at an orderly end it is saved after the records that it holds.
        replica.moveTo(flown.store());
        onControl = action;
        coordinator.buses.beginProbing(coordinator.nanos());
        others(flown).forEach(flown.scheduler()::suspend);
    }

    @Override
    public int node() {
        return coordinator.node.number();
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

    private void step(FlightParts flown) {
        coordinator.step();
        long now = coordinator.nanos();
        if (coordinator.state() == ControlState.FAILED && !leaving && now - sinceNanos >= FINAL_STATUS_NANOS) {
            leaving = true;
            flown.stepDown().run();
        }
        if (coordinator.state() != ControlState.IN_CONTROL) {
            return;
        }
        keepAhead(flown);
        boolean hearsAll = coordinator.lease.hearsAll(now);
        if (!coordinator.epochConfirmed && hearsAll && !behind()) {
            coordinator.epochConfirmed = true;
            requireNonNull(events).epochConfirmed(coordinator.epoch & Replica.EPOCH_BITS);
        }
        unheard &= !hearsAll && now - sinceNanos < coordinator.node.doubt().toNanos();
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
        if (coordinator.successor != 0 && now - handOverNanos >= HAND_OVER_NANOS) {
            coordinator.leave("it has handed control to computer " + coordinator.successor);
        }
    }

    /** A computer that comes back may have used a later epoch than this one. */
    private void keepAhead(FlightParts flown) {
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

    private void became(FlightParts flown, ControlState state, String reason) {
        if (state != ControlState.IN_CONTROL) {
            others(flown).forEach(flown.scheduler()::suspend);
            if (state == ControlState.FAILED) {
                sinceNanos = coordinator.nanos();
                // The downlink task has stopped, so the log is told directly.
                flown.log()
                        .accept(new Event(
                                flown.dictionary().now(),
                                Severity.WARNING,
                                "computer.state",
                                JsonForms.object("node", node(), "state", state.name(), "reason", reason)));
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
                requireNonNull(events).epochUnconfirmed(coordinator.epoch & Replica.EPOCH_BITS);
            }
            onControl.run();
        }
    }

    private static List<TaskContext> others(FlightParts flown) {
        return flown.scheduler().tasks().stream()
                .filter(task -> !flown.unsuspended().contains(task.spec()))
                .toList();
    }
}
