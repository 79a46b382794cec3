package spindle.flatsat.internal.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.board.internal.Datagrams;
import spindle.scheduler.MonotonicClock;

/** The coordination link, which can lose, delay, repeat and cut. */
public final class PeerNetwork {
    private record Datagram(long dueNanos, long order, int to, Supplier<byte[]> bytes) {}

    private static final int REMEMBERED = 400;

    private final MonotonicClock clock;
    private final SplittableRandom random;
    private final List<PriorityQueue<Datagram>> inboxes = new ArrayList<>();
    private final List<Datagram> recording = new ArrayList<>();
    private final boolean[][] cut;
    private double loss;
    private long jitterNanos;
    private long sent;

    PeerNetwork(int nodes, MonotonicClock clock, SplittableRandom random) {
        this.clock = clock;
        this.random = random;
        cut = new boolean[nodes][nodes];
        for (int i = 0; i < nodes; i++) {
            inboxes.add(new PriorityQueue<>(
                    Comparator.comparingLong(Datagram::dueNanos).thenComparingLong(Datagram::order)));
        }
    }

    public void degrade(double lost, long mostDelayNanos) {
        loss = lost;
        jitterNanos = mostDelayNanos;
    }

    public void cut(int fromNode, int toNode) {
        cut[fromNode - 1][toNode - 1] = true;
    }

    public void mend() {
        Arrays.stream(cut).forEach(row -> Arrays.fill(row, false));
        degrade(0, 0);
    }

    /** Delivers some messages of the past again, as someone who has recorded them could. */
    public void replay() {
        for (int i = 0; i < 30 && !recording.isEmpty(); i++) {
            Datagram old = recording.get(random.nextInt(recording.size()));
            inboxes.get(old.to())
                    .add(new Datagram(clock.nanos() + random.nextLong(2_000_000_000), sent++, old.to(), old.bytes()));
        }
    }

    /** Opens a node's socket, which has nothing in it yet. */
    Datagrams open(int node) {
        PriorityQueue<Datagram> inbox = inboxes.get(node - 1);
        inbox.clear();
        return new Datagrams() {
            @Override
            public void send(byte[] message) {
                for (int to = 0; to < inboxes.size(); to++) {
                    if (to != node - 1 && !cut[node - 1][to] && random.nextDouble() >= loss) {
                        post(new Datagram(
                                clock.nanos() + random.nextLong(jitterNanos + 1), sent++, to, message::clone));
                    }
                }
            }

            @Override
            public byte @Nullable [] poll() {
                Datagram next = inbox.peek();
                return next == null || next.dueNanos() > clock.nanos()
                        ? null
                        : inbox.remove().bytes().get();
            }
        };
    }

    private void post(Datagram datagram) {
        inboxes.get(datagram.to()).add(datagram);
        if (recording.size() < REMEMBERED) {
            recording.add(datagram);
        } else if (random.nextInt(10) == 0) {
            recording.set(random.nextInt(REMEMBERED), datagram);
        }
    }
}
