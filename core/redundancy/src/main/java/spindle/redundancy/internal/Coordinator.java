package spindle.redundancy.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spindle.app.internal.state.Journal;
import spindle.redundancy.internal.ControlState.Move;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.Task;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Stamp;

/** The coordination task. It runs through all of a computer's start: in the standby, and then in the flight program. */
public final class Coordinator implements Task {
    /** The program that the coordinator is running in. */
    interface Host {
        void changed(int node, ControlState state, String reason);

        void problem(String words);

        boolean storageOk();

        /** Returns the time in this computer's own epoch. */
        default long millis() {
            return 0;
        }
    }

    private static final int STATUS = 0;
    private static final long STATUS_NANOS = 200_000_000;
    private static final long QUIET_NANOS = 700_000_000;
    private static final long TURN_NANOS = 400_000_000;
    private static final long FIRST_WAIT_NANOS = 1_500_000_000;
    private static final long LONGEST_WAIT_FOR_STATE_NANOS = 3_000_000_000L;
    /** A pause this long may have looked like a failure. It is under the time for which a bus must be quiet. */
    private static final long PAUSE_NANOS = 400_000_000;
    /** A computer in doubt leaps this far, past the epochs that another may have used unheard. */
    private static final long STRIDE = 100;

    final Node node;
    final List<Peer> peers = new ArrayList<>();
    final Replica replica;
    final StateReplicator replicator;
    final BusArbiter buses;
    final Lease lease;
    final PeerLink link;
    Host host;
    boolean sure;
    /** Whether it is known that no computer has flown a later epoch. */
    boolean epochConfirmed;

    long epoch;
    int successor;

    private final MonotonicClock clock;
    private final ControlLines lines;
    private final long startNanos;
    private volatile ControlState state = ControlState.STANDBY;
    private volatile long stepNanos;
    private long statusNanos;
    private long vacantNanos;
    private long zeroNanos;
    private boolean seenDriver;
    private boolean troubled;

    /**
     * Begins as a standby.
     *
     * @param logs the whole-orbit log and that of the events
     * @param dictionary the standby's own, for its events
     */
    public Coordinator(Node node, Ports ports, Replica replica, List<Journal> logs, Dictionary dictionary) {
        this.node = node;
        this.replica = replica;
        host = new CoordinationEvents(dictionary);
        clock = ports.clock();
        startNanos = clock.nanos();
        stepNanos = startNanos;
        statusNanos = startNanos;
        vacantNanos = startNanos + QUIET_NANOS;
        zeroNanos = startNanos;
        epoch = replica.nextEpoch() - ((replica.nextEpoch() & Replica.EPOCH_BITS) == 0 ? 0 : 1);
        IntStream.rangeClosed(1, Node.MOST)
                .filter(other -> other != node.number())
                .forEach(other -> peers.add(new Peer(other, startNanos)));
        link = new PeerLink(ports, node.number(), peers, startNanos);
        replicator = new StateReplicator(link, replica, node.number(), ports.nonce(), logs);
        lease = new Lease(node, peers, replica, startNanos);
        lines = ports.lines();
        buses = new BusArbiter(
                node.number(), () -> state == ControlState.IN_CONTROL && clock.nanos() - stepNanos < PAUSE_NANOS);
        buses.use(ports.buses());
    }

    public ControlState state() {
        return state;
    }

    /** Returns the time of the computer in control, as last heard and carried on. */
    public Stamp stamp() {
        return new Stamp(epoch & Replica.EPOCH_BITS, (clock.nanos() - zeroNanos) / 1_000_000);
    }

    long nanos() {
        return clock.nanos();
    }

    @Override
    public void step() {
        long now = clock.nanos();
        if (state != ControlState.FAILED && now - stepNanos >= PAUSE_NANOS) {
            // What it knew of the others is out of date.
            vacantNanos = now + QUIET_NANOS;
            buses.beginProbing(now);
            become(
                    state == ControlState.STANDBY ? state : ControlState.CLAIMING,
                    "it has paused for " + (now - stepNanos) / 1_000_000 + " ms");
        }
        stepNanos = now;
        link.receive(this::take, now);
        lines.step(state, peers, now);
        watchPeers(now);
        Peer foremost = peers.stream()
                .max(Comparator.comparing(peer -> peer.state(now)))
                .orElseThrow();
        Optional<SharedBus.Call> call = buses.caller();
        call.ifPresent(it -> {
            replica.raiseNextEpoch(it.epoch() + 1);
            lease.driving(it.node(), now);
        });
        boolean traffic = buses.heard();
        Move move = state.facing(foremost.state(now));
        if (move == Move.CONTEST) {
            boolean wins = foremost.live(now)
                    .filter(other -> other.epoch() != epoch ? other.epoch() < epoch : node.number() < foremost.node)
                    .isPresent();
            move = wins ? state.facing(ControlState.FAILED) : Move.YIELD;
        }
        if (move == Move.YIELD) {
            leave("computer " + foremost.node + " is " + foremost.state(now));
        } else if ((move == Move.TAKE && traffic)
                || (move == Move.KEEP && call.filter(it -> it.epoch() >= epoch).isPresent())) {
            leave("another computer is driving the wheel bus");
        } else if (move == Move.TAKE && buses.probe(epoch, now) && !buses.heard()) {
            lease.release(now);
            become(ControlState.IN_CONTROL, "no other computer is driving");
        } else if (move == Move.KEEP) {
            buses.keepCalling(epoch, now);
        } else if (state == ControlState.STANDBY) {
            standBy(move, traffic, now);
        }
        share(now);
    }

    /** Stops driving for good. */
    void leave(String reason) {
        become(ControlState.FAILED, reason);
    }

    void tellNow() {
        statusNanos = clock.nanos();
    }

    Status status(int trusting) {
        long now = clock.nanos();
        boolean standby = state == ControlState.STANDBY;
        return new Status(
                state,
                trusting,
                standby ? lease.sure(now) : sure,
                host.storageOk(),
                standby ? 0 : successor,
                epoch,
                standby ? stamp().millis() : host.millis(),
                replica.nextEpoch(),
                replica.counters(),
                replica.version(),
                replicator.next(0),
                replicator.next(1),
                replicator.piece(),
                replicator.offset(),
                (now - startNanos) / 1_000_000_000);
    }

    private void standBy(Move move, boolean traffic, long now) {
        buses.listen();
        lease.renew(now);
        epochConfirmed = lease.hearsAll(now) || (epochConfirmed && lease.sure(now));
        replicator.flush();
        if (traffic || move == Move.WAIT) {
            seenDriver = true;
            long from = now + (traffic ? QUIET_NANOS : 0);
            vacantNanos = from - vacantNanos > 0 ? from : vacantNanos;
            return;
        }
        long wait = 0;
        for (Peer peer : peers) {
            boolean ahead = successor == peer.node || (successor != node.number() && peer.node < node.number());
            wait += ahead && peer.state(now) == ControlState.STANDBY ? TURN_NANOS : 0;
            if (peer.live(now)
                    .filter(it ->
                            it.state() == ControlState.STANDBY && it.version().compareTo(replica.version()) > 0)
                    .isPresent()) {
                wait += LONGEST_WAIT_FOR_STATE_NANOS;
            }
        }
        // At a start of all together, one that is a little slower is waited for, and the lowest goes first.
        wait += seenDriver || (lease.hearsAll(now) && lease.sure(now)) ? 0 : node.number() * FIRST_WAIT_NANOS;
        if (now - vacantNanos >= wait) {
            sure = lease.sure(now);
            long next = replica.nextEpoch();
            epochConfirmed &= sure;
            // Each node leaps to a number of its own, so no two computers that miss each other pick the same.
            epoch = epochConfirmed || !replica.met()
                    ? next
                    : next - (next & Replica.EPOCH_BITS) % STRIDE + STRIDE + node.number();
            zeroNanos = now;
            successor = 0;
            replica.use(epoch);
            become(
                    ControlState.CLAIMING,
                    seenDriver ? "the computer in control has fallen silent" : "no computer is in control");
        }
    }

    private void take(Peer from, int kind, ByteBuffer body) {
        long now = clock.nanos();
        if (kind == StateReplicator.KIND
                && state == ControlState.STANDBY
                && replicator.take(body, from.state(now) == ControlState.IN_CONTROL, now)) {
            tellNow();
        } else if (kind == STATUS) {
            Status status = Status.read(body);
            from.status = status;
            from.statusNanos = now;
            replica.meet();
            replica.raiseNextEpoch(status.nextEpoch());
            if (replica.raiseCounters(status.counters())) {
                replica.save();
                tellNow();
            }
            if (state == ControlState.STANDBY && status.state() != ControlState.STANDBY) {
                successor = status.successor();
            }
            if (state == ControlState.STANDBY && status.state() == ControlState.IN_CONTROL) {
                epoch = status.epoch();
                zeroNanos = now - status.millis() * 1_000_000;
            }
        }
    }

    private void watchPeers(long now) {
        for (Peer peer : peers) {
            ControlState seen = peer.state(now);
            if (seen != peer.reported) {
                peer.reported = seen;
                replicator.forget(peer);
                host.changed(
                        peer.node,
                        seen,
                        peer.live(now).isPresent()
                                ? "it reports this state"
                                : seen == ControlState.FAILED
                                        ? "it is silent"
                                        : "its coordination lines show this state");
            }
        }
        boolean trouble = link.twins() > 0 || lines.failing();
        if (trouble && !troubled) {
            host.problem(
                    lines.failing()
                            ? "the coordination lines cannot be used"
                            : "another computer is node " + node.number() + " too");
        }
        troubled = trouble;
    }

    private void share(long now) {
        boolean inControl = state == ControlState.IN_CONTROL;
        boolean leaderless = state == ControlState.STANDBY
                && peers.stream().allMatch(peer -> peer.state(now).compareTo(ControlState.STANDBY) <= 0);
        if (now - statusNanos >= 0) {
            statusNanos = now + STATUS_NANOS;
            link.send(STATUS, status(lease.promise(now)).bytes(), now);
        }
        for (Peer peer : peers) {
            peer.live(now)
                    .filter(status -> status.state() == ControlState.STANDBY && (inControl || leaderless))
                    .ifPresent(status -> replicator.serve(peer, status, inControl, now));
        }
    }

    private void become(ControlState next, String reason) {
        if (next != state) {
            state = next;
            tellNow();
            host.changed(node.number(), next, reason);
        }
    }
}
