package spindle.flatsat.internal.pty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;

class FaultConsoleTest {
    private final EmulatedWheel wheel = new EmulatedWheel(EmulatedModel.RW4_02, 0x61, 1);
    private final EmulatedBus bus = new EmulatedBus("a", 115_200);
    private final FaultConsole console = new FaultConsole(Map.of(0x61, wheel), List.of(bus));

    @Test
    void aWheelIsNamedByAnyOfItsAddresses() {
        console.execute("reset 0x61");
        console.execute("  RESET 81 watchdog\r");
        assertThat(wheel.resets()).isEqualTo(2);
        console.execute("supply 0x61 0");
        assertThat(wheel.powerWatts()).isZero();
        console.execute("heal 0x61 supply");
        assertThat(wheel.powerWatts()).isPositive();
    }

    @Test
    void aBusIsNamedByItsLetter() throws IOException {
        console.execute("unplug a");
        assertThatThrownBy(() -> bus.link().read(new byte[1], 0, 1, 0)).hasMessageContaining("unplugged");
        console.execute("heal A");
        assertThat(bus.link().read(new byte[1], 0, 1, 0)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"seize, write FAULT TARGET", "seize 0x62, the targets are 0x61", "seize a, there is no bus fault"})
    void aLineThatIsNotUnderstoodIsRefused(String line, String message) {
        assertThatThrownBy(() -> console.execute(line))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
