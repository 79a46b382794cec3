package spindle.wheel;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * One wheel, from {@link WheelBus#wheel}. This interface is for calling, and may gain methods.
 *
 * <p>Names are the ICD's, in any letter case, and values are in its units. A request that the ICD does not allow throws
 * {@link IllegalArgumentException} before it is sent, and so does a harmful one unless made through {@link #confirmed}.
 * A wheel that is silent or refuses causes a {@link WheelException}.
 */
public interface Wheel {
    /** The mode in force and its command value. A mode that the ICD does not list is named in hex. */
    record Setpoint(String mode, double value) {}

    /** A stretch of EDAC memory. */
    record Span(int address, int length) {}

    WheelModel model();

    int address();

    /** Returns the same wheel, with the operations that can harm it allowed. */
    Wheel confirmed();

    String ping() throws IOException;

    /** Returns whether the application runs, as opposed to the bootloader. */
    boolean running() throws IOException;

    /** Starts the application and waits for it. One that already runs is left as it is. */
    void start() throws IOException;

    /** Sends INIT with an address, once. Any but the factory's application address needs confirmation. */
    void init(long address) throws IOException;

    /** Resets the wheel, which then coasts, and waits for its bootloader. */
    void reset() throws IOException;

    /** Returns which electronics an RW4 has, asking it the first time; {@code ANY} for an RW3. */
    Electronics electronics() throws IOException;

    /** Returns the registers that this wheel's electronics have. */
    List<Register> registers() throws IOException;

    /** Reads a register. An RW3 gives NaN for what it cannot sample in its present mode. */
    double get(String name) throws IOException;

    /** Reads registers, keyed by their names in upper case. Those that are files come from one control frame. */
    Map<String, Double> get(List<String> names) throws IOException;

    /** Writes a register. HALT, LOCKUP and FAULTS_MASK need confirmation for any value but 0. */
    void set(String name, double value) throws IOException;

    Setpoint mode() throws IOException;

    /** Commands a mode. The factory's STORE_FILES 2 needs confirmation. */
    void mode(String name, double value) throws IOException;

    /** Returns the names of the fault flags that are set, masked or not. */
    List<String> faults() throws IOException;

    long diagnostic(String name) throws IOException;

    /** Reads every diagnostic channel that the wheel has in its present state. */
    Map<String, Long> diagnostics() throws IOException;

    byte[] peek(long address, int length) throws IOException;

    /** Writes memory. Needs confirmation. */
    void poke(long address, byte[] data) throws IOException;

    /** Returns the wheel's CRC of some memory. A long one stalls its speed control. */
    int crc(long address, int length) throws IOException;

    byte[] readEdac(int address, int length) throws IOException;

    /** Reads several stretches at one instant. With four bytes more for each, they must fit in 1028. */
    List<byte[]> gatherEdac(List<Span> spans) throws IOException;

    /** Writes up to 1026 bytes of EDAC memory, past the checks of {@link #set}. Needs confirmation. */
    void writeEdac(int address, byte[] data) throws IOException;

    /**
     * Writes an application, skipping blocks that are already right, and verifies it by CRC. An RW3 is first reset to
     * its bootloader. Needs confirmation.
     *
     * @param address usually {@link WheelFamily#applicationAddress}
     * @param progress is told how many bytes of the image are in place
     * @return the number of blocks written
     */
    int upload(long address, byte[] image, IntConsumer progress) throws IOException;

    /** Reads every register that is a {@link Register.Access#PARAMETER}. */
    Map<String, Double> parameters() throws IOException;

    /** Returns the wheel's values of those parameters that differ from the given ones. */
    Map<String, Double> differences(Map<String, Double> parameters) throws IOException;

    /** Writes those parameters that differ, after checking them all, and returns their old values. */
    Map<String, Double> restore(Map<String, Double> parameters) throws IOException;

    /** Makes the present parameters outlast a reset. The motor is left off. */
    void store() throws IOException;
}
