package spindle.emulator.internal;

/** An emulated bus of either kind, as the pseudo-terminal server and the fault console see it. */
public interface Bus {
    String name();

    /** Adds a host that is driven by some other clock. */
    SerialEnd addHost();

    void runUntil(long nanos);

    /** Returns when the bus is next worth running; {@link Long#MAX_VALUE} if it is quiet. */
    long burstEndNanos(int maxBytes);

    long byteNanos();

    void inject(BusFault fault, String... arguments);

    void heal(BusFault fault);

    /** Injects the {@link BusFault} of that name. */
    default void inject(String fault, String... arguments) {
        inject(BusFault.named(fault), arguments);
    }

    /** Heals every fault. */
    default void heal() {
        for (BusFault fault : BusFault.values()) {
            heal(fault);
        }
    }
}
