package spindle.flatsat.internal.bench;

/** Something that can be done to a bench, and undone. Healing a fault that is a single event does nothing. */
public record Fault(Runnable inject, Runnable heal) {
    static Fault once(Runnable inject) {
        return new Fault(inject, () -> {});
    }
}
