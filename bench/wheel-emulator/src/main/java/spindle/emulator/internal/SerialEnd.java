package spindle.emulator.internal;

/** The serial side of a host's adapter; {@link HostAdapter} describes the calls. */
public interface SerialEnd {
    void send(byte[] bytes, int offset, int length, long nanos);

    long sentUntilNanos();

    long nextArrivalNanos();

    long burstEndNanos(int maxBytes);

    int receive(byte[] into, int offset, int length, long nanos);
}
