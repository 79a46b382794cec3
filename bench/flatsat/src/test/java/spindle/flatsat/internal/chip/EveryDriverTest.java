package spindle.flatsat.internal.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.DriverConfig;
import spindle.app.internal.host.Hardware;
import spindle.app.internal.platform.Devices;
import spindle.board.internal.ServiceScan;
import spindle.flatsat.RegisterChip;
import spindle.flatsat.internal.board.SimulatedBoard;

/** What holds for every built-in sensor driver. A new driver is found and tested with no change here. */
class EveryDriverTest {
    static Stream<Arguments> drivers() {
        return Stream.of(Device.values())
                .flatMap(device -> DriverConfig.installed().found().stream()
                        .filter(driver -> ServiceScan.builtIn(driver) && device.takes(driver.kind()))
                        .map(driver -> Arguments.of(device, driver.name())));
    }

    static Stream<Arguments> sensors() {
        return drivers().filter(each -> each.get()[0] != Device.COILS && each.get()[0] != Device.FERROFLUID);
    }

    static Stream<Arguments> chips() {
        return sensors().filter(each -> each.get()[0] != Device.GNSS);
    }

    @ParameterizedTest
    @MethodSource("drivers")
    void itHasARowInTheManual(Device device, String driver) throws IOException {
        assertThat(Files.readAllLines(Path.of("../../docs/hardware.md")))
                .anyMatch(line -> line.matches("\\|[^|]*`" + device.key() + "`[^|]*\\|[^|]*`" + driver + "`.*"));
    }

    @ParameterizedTest
    @MethodSource("sensors")
    void itHasAModelAndReadsWhatTheWorldHas(Device device, String driver) throws Exception {
        ChipFixture fixture = new ChipFixture(device, driver);
        assertThat(fixture.board.nanos())
                .as("time spent on a bus while opening")
                .isZero();
        assertWorks(fixture, 15);
    }

    @ParameterizedTest
    @MethodSource("chips")
    void anotherChipIsNamedAndNeverWrittenTo(Device device, String driver) throws Exception {
        ChipFixture fixture = new ChipFixture(device, driver);
        SimulatedBoard board = new SimulatedBoard(() -> 0);
        RegisterChip stranger = new RegisterChip(1) {
            @Override
            protected int get(int register) {
                return 0xFF;
            }

            @Override
            protected void set(int register, int value) {
                throw new AssertionError("register " + register + " was written");
            }
        };
        fixture.chip().address().ifPresent(address -> board.attach("stranger", address, stranger, () -> false));
        fixture.devices = new Hardware(fixture.config, board).devices(Devices.NONE);
        assertThatThrownBy(fixture::read).hasMessageContaining("another chip");
    }

    @ParameterizedTest
    @MethodSource("chips")
    void aChipThatWasResetGivesNoWrongValueAndWorksAgain(Device device, String driver) throws Exception {
        ChipFixture fixture = new ChipFixture(device, driver);
        assertWorks(fixture, 15);
        fixture.board.chips().values().forEach(SimulatedBoard.Attached::reset);
        assertWorks(fixture, 15);
    }

    @ParameterizedTest
    @MethodSource("chips")
    void aSilentChipIsTriedLessAndLessOftenAndFoundWhenItReturns(Device device, String driver) throws Exception {
        ChipFixture fixture = new ChipFixture(device, driver);
        assertWorks(fixture, 15);
        fixture.board.chips().values().forEach(chip -> chip.silence(true));
        List<Integer> tries = new ArrayList<>();
        for (int period = 0; period < 400; period++) {
            // A little over 0.1 s, since a pause is counted from the end of the transfer that failed.
            fixture.pass(101);
            assertThatThrownBy(fixture::read).isInstanceOf(IOException.class);
            tries.addAll(Collections.nCopies((int) fixture.chip().failures() - tries.size(), period));
        }
        assertThat(tries).containsExactly(0, 1, 2, 4, 8, 16, 32, 64, 128, 228, 328);
        assertThat(fixture.chip().trouble()).isNotEmpty();
        fixture.board.chips().values().forEach(chip -> chip.silence(false));
        assertWorks(fixture, 115);
        assertThat(fixture.chip().trouble()).isEmpty();
    }

    private static void assertWorks(ChipFixture fixture, int mostTries) throws IOException {
        double largest = Arrays.stream(fixture.truth()).map(Math::abs).max().orElseThrow();
        assertThat(fixture.settled(mostTries)).containsExactly(fixture.truth(), within(0.005 * largest));
    }
}
