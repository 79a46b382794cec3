package spindle.wheeltool.internal.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.CycleSettings;
import spindle.wheel.internal.nsp.SerialTransport;

class WheelCycleRunTest {
    /** In virtual time a cycle takes just its bytes, so the rates follow from the baud rate. */
    @ParameterizedTest
    @CsvSource({"ACKNOWLEDGED, 46", "READBACK, 40"})
    void theCycleFillsTheWireAndAllocatesNothing(CycleSettings.Kind kind, int bytesEach) throws IOException {
        List<Integer> addresses = List.of(0x61, 0x62, 0x64, 0x67);
        EmulatedBus bus = new EmulatedBus("a", 115_200);
        for (int address : addresses) {
            EmulatedWheel wheel = new EmulatedWheel(EmulatedModel.RW4_02, address, 1);
            wheel.spinAt(30);
            bus.attach(wheel, address);
        }
        WheelCycleRun run = new WheelCycleRun(
                new SerialTransport(bus.link()),
                new BusSettings("a", "sim", 115_200, 0x11, Duration.ofMillis(20), BusSettings.Link.ADAPTER),
                WheelModel.RW4_02,
                addresses,
                kind);
        run.prepare();
        run.measure(60);
        WheelCycleRun.Result result = run.measure(60);
        assertThat(result.timeouts()).isZero();
        assertThat(result.hertz()).isBetween(0.97 * 11_520 / (4 * bytesEach), 11_520.0 / (4 * bytesEach));
        assertThat(result.allocatedBytes()).isZero();
    }
}
