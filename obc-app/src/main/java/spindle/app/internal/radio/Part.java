package spindle.app.internal.radio;

import java.io.IOException;
import java.util.Optional;
import spindle.app.internal.state.Store;
import spindle.board.internal.Worker;
import spindle.telemetry.internal.EventType;

/** One part of the radio and its worker. A failure is announced once, until it changes or the part works again. */
final class Part {
    private final String name;
    private final Worker worker;
    private final EventType fault;
    private Optional<String> thrown = Optional.empty();
    private String announced = "";

    Part(String name, Worker worker, EventType fault) {
        this.name = name;
        this.worker = worker;
        this.fault = fault;
    }

    boolean idle() {
        return worker.idle();
    }

    void start(Store.Work work) {
        worker.start(() -> {
            thrown = Optional.of("it failed unexpectedly");
            try {
                work.run();
                thrown = Optional.empty();
            } catch (IOException e) {
                thrown = Optional.of(String.valueOf(e.getMessage()));
            }
        });
    }

    /** Returns why the last job failed, once. The worker must be idle. */
    Optional<String> failure() {
        Optional<String> why = thrown;
        thrown = Optional.empty();
        why.ifPresent(this::announce);
        return why;
    }

    void announce(String why) {
        if (!why.equals(announced)) {
            announced = why;
            fault.raise(name, why);
        }
    }

    void works() {
        announced = "";
    }
}
