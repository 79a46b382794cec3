package spindle.app.internal.adcs;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import spindle.board.internal.Worker;
import spindle.settings.internal.InvalidFileException;

/** Runs slow work on a worker, one job after another, and hands each result back on the flight thread. */
final class Loader {
    /** What is done on the worker. It returns what is then done on the flight thread. */
    interface Job {
        Runnable run() throws IOException, InvalidFileException;
    }

    private record Order(Job job, Consumer<String> failed) {}

    private static final int MOST = 8;

    private final Worker worker;
    private final Deque<Order> orders = new ArrayDeque<>();
    private Runnable result = () -> {};
    private boolean out;

    Loader(Worker worker) {
        this.worker = worker;
    }

    /** The consumer hears why the job failed, or that there was no room for it. */
    void add(Job job, Consumer<String> failed) {
        if (orders.size() < MOST) {
            orders.add(new Order(job, failed));
        } else {
            failed.accept("earlier files are still being read");
        }
    }

    void step() {
        if (out && worker.idle()) {
            out = false;
            result.run();
        }
        if (!out && !orders.isEmpty()) {
            Order order = orders.remove();
            out = true;
            result = () -> order.failed().accept("it could not be loaded");
            worker.start(() -> {
                try {
                    result = order.job().run();
                } catch (IOException | InvalidFileException | IllegalArgumentException e) {
                    result = () -> order.failed().accept(String.valueOf(e.getMessage()));
                }
            });
        }
    }
}
