package spindle.app.internal.coordination;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.CoordinationConfig;
import spindle.app.internal.platform.Platform;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.internal.Worker;
import spindle.modes.internal.ControlState;

/** The coordination lines, which tell who lives and who is in control when no message gets through. */
final class ControlLines {
    private static final long HALF_PERIOD_NANOS = 150_000_000;

    private static final class Watched {
        final Peer peer;
        final InputPin alive;
        final InputPin control;

        @Nullable
        Boolean level;

        boolean changed;
        boolean inControl;

        Watched(Peer peer, InputPin alive, InputPin control) {
            this.peer = peer;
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

    ControlLines(CoordinationConfig config, List<Peer> peers, Platform platform) {
        worker = platform.worker("coordination lines");
        Optional.ofNullable(config.lines().get(config.node()))
                .ifPresent(
                        lines -> own.addAll(List.of(platform.output(lines.alive()), platform.output(lines.control()))));
        for (Peer peer : peers) {
            Optional.ofNullable(config.lines().get(peer.node))
                    .ifPresent(lines -> watched.add(
                            new Watched(peer, platform.input(lines.alive()), platform.input(lines.control()))));
        }
    }

    boolean failing() {
        return failing;
    }

    void step(ControlState state, long nowNanos) {
        if (!worker.idle() || (own.isEmpty() && watched.isEmpty())) {
            return;
        }
        for (Watched each : watched) {
            if (each.changed) {
                each.peer.lineChanged(each.inControl, nowNanos);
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
