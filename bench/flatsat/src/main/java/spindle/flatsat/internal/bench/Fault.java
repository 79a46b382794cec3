package spindle.flatsat.internal.bench;

import java.util.function.BiConsumer;

/** Something that can be done to a bench, and undone. Healing a fault that is a single event does nothing. */
public record Fault(Runnable inject, Runnable heal) {
    @SuppressWarnings("UnnecessaryLambda") // It is known by its identity.
    private static final Runnable NOTHING = () -> {};

    public static Fault once(Runnable inject) {
        return new Fault(inject, NOTHING);
    }

    /** Returns whether there is anything to heal. */
    public boolean lasts() {
        return !heal.equals(NOTHING);
    }

    /** Returns a fault that is set by true, and healed by false. */
    public static <T> Fault flag(T subject, BiConsumer<T, Boolean> set) {
        return new Fault(() -> set.accept(subject, true), () -> set.accept(subject, false));
    }
}
