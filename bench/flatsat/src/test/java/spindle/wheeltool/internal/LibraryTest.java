package spindle.wheeltool.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.flatsat.internal.pty.PtyServer;
import spindle.flatsat.link.Eventually;
import spindle.flatsat.process.Obc;
import spindle.wheel.Electronics;
import spindle.wheel.Register;
import spindle.wheel.Wheel;
import spindle.wheel.WheelFamily;

/** The public API against the emulator. */
class LibraryTest {
    @ParameterizedTest
    @CsvSource({"RW4-0.2,false,BEFORE_3A", "RW4-0.4,true,FROM_3A", "RW3-0.06,false,ANY"})
    void everyRegisterAndChannelCanBeReadOnAnEchoingLateLine(String model, boolean newer, Electronics electronics)
            throws IOException {
        Rig rig = new Rig(model, newer);
        rig.bus.inject("echo");
        rig.bus.inject("late");
        rig.emulated.inject("slow-boot", "3000");
        assertThat(rig.wheel.electronics()).isEqualTo(electronics);
        assertThat(rig.wheel.diagnostics().containsKey("UPTIME_CS")).isEqualTo(newer);
        rig.wheel.start();
        List<String> names = rig.wheel.registers().stream().map(Register::name).toList();
        assertThat(rig.wheel.get(names)).containsOnlyKeys(names);
        assertThat(names.contains("TEMP1")).isEqualTo(newer);
        assertThat(rig.wheel.get("INERTIA")).isCloseTo(rig.emulated.inertiaKgM2(), withinPercentage(0.01));
        assertThat(rig.wheel.readEdac(0, 1536)).hasSize(1536);
        rig.wheel.reset();
        assertThat(rig.wheel.running()).isFalse();
        assertThat(rig.emulated.resets()).isEqualTo(1);
    }

    @Test
    void aNameOfTheOtherElectronicsIsRefused() {
        assertThatThrownBy(() -> new Rig("RW4-0.2").wheel.get("TEMP1")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> new Rig("RW4-0.2", true).wheel.set("RESTART_MASK", 2))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"RW4-0.2", "RW3-0.06"})
    void anInterruptedUploadIsFinishedByRunningItAgain(String model) throws IOException {
        Rig rig = new Rig(model);
        Wheel wheel = rig.wheel.confirmed();
        long at = wheel.model().family().applicationAddress();
        byte[] image = new byte[3000];
        new Random(1).nextBytes(image);
        ByteBuffer.wrap(image)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x8000)
                .putInt(2988)
                .putInt(0x8001);
        wheel.start();
        int wear = rig.emulated.flashWriteCycles(at);
        assertThatThrownBy(() -> wheel.upload(at, image, done -> rig.bus.inject("unplug")))
                .isInstanceOf(IOException.class);
        rig.bus.heal();
        if (wheel.model().family() == WheelFamily.RW4) {
            assertThat(wheel.peek(at + 8, 4)).as("the start address").containsOnly(0);
        }
        assertThat(wheel.upload(at, image, done -> {})).isPositive();
        assertThat(wheel.upload(at, image, done -> {})).isZero();
        assertThat(wheel.peek(at, image.length)).isEqualTo(image);
        assertThat(rig.emulated.flashWriteCycles(at) - wear).isLessThanOrEqualTo(1);
        wheel.reset();
        wheel.start();
        assertThat(wheel.running()).isTrue();
    }

    @Test
    void aFlagIsNamedUntilClearedAndHaltLetsTheWatchdogReset() throws IOException {
        Rig rig = new Rig("RW4-0.2");
        Wheel wheel = rig.wheel;
        wheel.start();
        wheel.set("FLAG_OVERSPEED", 1);
        assertThat(wheel.faults()).containsExactly("OVERSPEED");
        wheel.set("FLAG_OVERSPEED", 0);
        assertThat(wheel.faults()).isEmpty();
        wheel.confirmed().set("HALT", 1);
        rig.bus.link().catchUp(rig.bus.link().nanos() + 100_000_000);
        assertThat(wheel.running()).isFalse();
        assertThat(WheelFamily.RW4.resetReasons().get((int) wheel.diagnostic("RESET_REASON")))
                .isEqualTo("WATCHDOG");
    }

    @Test
    void theManualsExampleCompilesAndSpinsAWheel(@TempDir Path folder) throws Exception {
        Matcher example =
                Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(Path.of("../../docs/wheels.md")));
        assertThat(example.find()).isTrue();
        assertThat(example.group(1).lines()).hasSizeLessThanOrEqualTo(10);
        Path source = Files.writeString(folder.resolve("Spin.java"), example.group(1));
        Rig rig = new Rig("RW4-0.2");
        Path port = folder.resolve("port");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        try (PtyServer server = PtyServer.start(List.of(rig.emulated), List.of(new PtyServer.Endpoint(rig.bus, port)));
                Obc run = new Obc(
                        folder,
                        List.of(
                                java,
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString(),
                                port.toString()))) {
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.out()).contains("SPEED=");
            Eventually.holds("the wheel turns", () -> Math.abs(server.query(rig.emulated::speedRadPerSec) - 50) < 1);
        }
    }
}
