package spindle.wheeltool.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spindle.wheel.Wheel;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.icd.Rules;
import spindle.wheel.internal.icd.Straps;
import spindle.wheel.internal.nsp.NspMaster;

/** RW4 ICD 13.1. */
@Command(
        name = "scope",
        description = "Outputs an internal signal on an RW4's unused RS485 port, until a reset. Needs --confirm.")
final class ScopeVerb extends WheelVerb {
    enum Signal {
        AWAKE(0x09),
        HALL_A(0x26),
        HALL_B(0x28),
        HALL_C(0x35),
        DCDC(0x41),
        PHASE_B_PWM(0x4A),
        PHASE_A_ENABLE(0x4B),
        PHASE_A_PWM(0x4C),
        PHASE_B_ENABLE(0x4D),
        PHASE_C_PWM(0x4E),
        PHASE_C_ENABLE(0x4F),
        DRIVE_PWM(0x54),
        CLOCK(0x7F);

        final int channel;

        Signal(int channel) {
            this.channel = channel;
        }
    }

    @Parameters(paramLabel = "SIGNAL", description = "One of ${COMPLETION-CANDIDATES}.")
    Signal signal = Signal.AWAKE;

    @Option(
            names = "--output",
            paramLabel = "0|1",
            description = "The wheel's port for the signal. Needed if the address does not show which port is free.")
    @Nullable
    Integer output;

    @Override
    void run(Wheel wheel, NspMaster master) throws IOException {
        if (wheel.model().family() != WheelFamily.RW4) {
            throw new IllegalArgumentException("only an RW4 has a virtual oscilloscope");
        }
        int free = freePort();
        Rules.checkConfirmed(confirmed, "the scope POKEs hardware registers, and takes a port until the next reset");
        // Fails in the bootloader, where the sequence does not apply.
        wheel.mode();
        long timer = free == 0 ? 0x40020000L : 0x40031000L;
        poke(wheel, free == 0 ? 0x4000207CL : 0x4000206CL, 0x6200);
        poke(wheel, timer, 0x13);
        poke(wheel, timer + 0x10, 1);
        poke(wheel, timer + 0x14, signal.channel);
        if (signal == Signal.CLOCK) {
            poke(wheel, 0x40000064L, 0xFA0);
        }
        print(
                new TreeMap<>(Map.of("signal", signal.name(), "output", free)),
                signal + " is on RS485_" + free + " until a reset; terminate that port with 120 ohms");
    }

    private int freePort() {
        if (!Straps.strapped(WheelFamily.RW4, address)) {
            if (output == null) {
                throw new IllegalArgumentException("this address does not show which port is free; give --output");
            }
            requireWithin("--output", output, 0, 1);
            return output;
        }
        int free = address >> 4 == 6 ? 1 : address >> 4 == 5 ? 0 : -1;
        if (free < 0 || (output != null && output != free)) {
            throw new IllegalArgumentException("that port carries the commands or replies of " + Straps.hex(address)
                    + "; the scope needs a two-wire link, and takes the other port");
        }
        return free;
    }

    private static void poke(Wheel wheel, long address, int word) throws IOException {
        wheel.poke(
                address,
                ByteBuffer.allocate(4)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt(word)
                        .array());
    }
}
