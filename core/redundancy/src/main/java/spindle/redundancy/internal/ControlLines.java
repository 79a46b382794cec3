package spindle.redundancy.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.internal.Worker;

/** The coordination lines, which tell who lives and who is in control when no message gets through. */
public final class ControlLines {
    private static final long HALF_PERIOD_NANOS = 150_000_000;

    private static final class Watched {
        final int node;
        final InputPin alive;
        final InputPin control;

        @Nullable
        Boolean level;

        boolean changed;
        boolean inControl;

        Watched(int node, InputPin alive, InputPin control) {
            this.node = node;
            this.alive = alive;
            this.control = control;
        }
    }

    private final Worker worker;
    private final List<OutputPin> own = new ArrayList<>();
    private final List<Watched> watched = new ArrayList<>();
    private final Runnable turn = this::turn;
    private boolean level;
    private boolean inControl;
    private boolean failed;
    private boolean failing;

    public ControlLines(Worker worker) {
        this.worker = worker;
    }

    /** Names this computer's own two lines. */
    public void drive(OutputPin alive, OutputPin control) {
        own.addAll(List.of(alive, control));
    }

    /** Names the two lines of another computer. */
    public void watch(int node, InputPin alive, InputPin control) {
        watched.add(new Watched(node, alive, control));
    }

    boolean failing() {
        return failing;
    }

    void step(ControlState state, List<Peer> peers, long nowNanos) {
        if (!worker.idle() || (own.isEmpty() && watched.isEmpty())) {
            return;
        }
        for (Watched each : watched) {
            for (Peer peer : peers) {
                if (each.changed && peer.node == each.node) {
                    peer.lineChanged(each.inControl, nowNanos);
                }
            }
        }
        failing = failed;
        level = state != ControlState.FAILED && Math.floorDiv(nowNanos, HALF_PERIOD_NANOS) % 2 == 0;
        inControl = state == ControlState.IN_CONTROL;
        worker.start(turn);
    }

    private void turn() {
        watched.forEach(each -> each.changed = false);
        try {
            if (!own.isEmpty()) {
                own.get(1).set(inControl);
                own.get(0).set(level);
            }
            for (Watched each : watched) {
                boolean now = each.alive.get();
                each.inControl = each.control.get();
                each.changed = each.level != null && each.level != now;
                each.level = now;
            }
            failed = false;
        } catch (IOException e) {
            failed = true;
        }
    }
}
