package spindle.app.internal.platform;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.platform.CanMessages.Kind;
import spindle.board.CanFrame;
import spindle.board.CanLink;
import spindle.board.internal.Datagrams;
import spindle.board.internal.Worker;
import spindle.scheduler.Task;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Severity;

/** The CAN task: moves frames through a worker, and dispatches each whole message by the kind in its identifier. */
public final class CanPort implements Task {
    private static final int MOST_WAITING = 1024;
    private static final int MOST_A_TURN = 512;

    private final CanLink link;
    private final Worker worker;
    private final CanMessages messages = new CanMessages();
    private final Map<Kind, CanMessages.Receiver> receivers = new EnumMap<>(Kind.class);
    private final Deque<CanFrame> waiting = new ArrayDeque<>();
    private final Deque<CanFrame> outgoing = new ArrayDeque<>();
    private final List<CanFrame> incoming = new ArrayList<>();
    private final Runnable turn = this::turn;
    private final CanMessages.Receiver dispatch = this::dispatch;
    private Consumer<String> complain = reason -> {};
    private CanFrame spare = new CanFrame();
    private String failure = "";
    private boolean failing;
    private int sent;
    private long received;
    private long dropped;

    public CanPort(CanLink link, Worker worker) {
        this.link = link;
        this.worker = worker;
    }

    public void declare(Dictionary dictionary) {
        complain = dictionary.event("can.failed", Severity.ERROR, "The CAN port does not work", "reason")::raise;
        failing = false;
        dictionary.flag("can.ok", "Whether the CAN port works", () -> !failing);
        dictionary.count("can.received", "Complete messages received", () -> received);
        dictionary.count("can.torn", "Messages that lacked a frame", messages::torn);
        dictionary.count("can.dropped", "Messages not sent because too many frames were waiting", () -> dropped);
    }

    public void route(Kind kind, CanMessages.Receiver receiver) {
        receivers.put(kind, receiver);
    }

    /** Returns the way to the other computers. It keeps the newest of what has come. */
    public Datagrams coordination(int node) {
        Deque<byte[]> inbox = new ArrayDeque<>();
        route(Kind.COORDINATION, (kind, source, message) -> {
            if (inbox.size() == 64) {
                inbox.removeFirst();
            }
            inbox.add(message);
        });
        return new Datagrams() {
            @Override
            public void send(byte[] message) {
                List<CanFrame> frames = CanMessages.frames(Kind.COORDINATION, node, sent++, message);
                if (waiting.size() + frames.size() > MOST_WAITING) {
                    dropped++;
                } else {
                    waiting.addAll(frames);
                }
            }

            @Override
            public byte @Nullable [] poll() {
                return inbox.poll();
            }
        };
    }

    @Override
    public void step() {
        if (!worker.idle()) {
            return;
        }
        if (!failing && !failure.isEmpty()) {
            complain.accept(failure);
        }
        failing = !failure.isEmpty();
        List<CanFrame> frames = List.copyOf(incoming);
        incoming.clear();
        while (outgoing.size() < MOST_A_TURN && !waiting.isEmpty()) {
            outgoing.add(waiting.remove());
        }
        worker.start(turn);
        frames.forEach(frame -> messages.accept(frame, dispatch));
    }

    private void dispatch(Kind kind, int source, byte[] message) {
        received++;
        CanMessages.Receiver receiver = receivers.get(kind);
        if (receiver != null) {
            receiver.take(kind, source, message);
        }
    }

    private void turn() {
        try {
            for (int i = 0; i < MOST_A_TURN && link.read(spare, link.nanos()); i++) {
                if (CanMessages.ours(spare)) {
                    incoming.add(spare);
                    spare = new CanFrame();
                }
            }
            // A few at a time, so that an adapter's queue never holds a wheel's command up for long.
            for (long most = Math.max(1, 5_000_000 / link.frameNanos());
                    most > 0 && !outgoing.isEmpty() && link.write(outgoing.getFirst());
                    most--) {
                outgoing.removeFirst();
            }
            failure = "";
        } catch (IOException e) {
            outgoing.clear();
            failure = String.valueOf(e.getMessage());
        }
    }
}
