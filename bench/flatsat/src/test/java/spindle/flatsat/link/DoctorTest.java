package spindle.flatsat.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.host.Hardware;
import spindle.app.internal.host.doctor.Doctor;
import spindle.app.internal.host.doctor.Finding;
import spindle.app.internal.host.doctor.Machine;
import spindle.board.I2cDevice;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.SerialLink;
import spindle.board.SerialPortLink;
import spindle.board.SpiDevice;
import spindle.board.internal.chip.Board;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.SpiAddress;
import spindle.emulator.internal.BusFault;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.flatsat.internal.pty.PtyServer;
import spindle.flatsat.process.Obc;
import spindle.link.internal.CommandKey;
import spindle.settings.internal.Document;
import spindle.wheel.WheelBus;
import spindle.wheel.WheelModel;

/** The doctor on emulated wheels behind a pseudo-terminal, in a machine whose /sys and /proc the test writes. */
class DoctorTest {
    /** Every register reads as a TMP117's ID, and any attempt to drive something fails the test. */
    private static final class ReadOnlyBoard implements Board, I2cDevice {
        @Override
        public OutputPin output(int gpio) {
            return high -> fail("gpio" + gpio + " was driven");
        }

        @Override
        public InputPin input(int gpio, boolean pullUp) {
            return () -> false;
        }

        @Override
        public I2cDevice i2c(I2cAddress address) {
            return this;
        }

        @Override
        public void read(byte[] into) {
            System.arraycopy(new byte[] {0x01, 0x17}, 0, into, 0, into.length);
        }

        @Override
        public void readRegisters(int register, byte[] into) {
            read(into);
        }

        @Override
        public SpiDevice spi(SpiAddress address, int hertz, int mode) {
            throw new UnsupportedOperationException();
        }

        @Override
        public SerialLink serial(String port, int baud) {
            return new SerialPortLink(port, baud);
        }

        @Override
        public long nanos() {
            return 0;
        }

        @Override
        public void delay(long nanos) {}

        @Override
        public void write(byte... bytes) {
            fail("a register was written");
        }
    }

    private final EmulatedBus bus = new EmulatedBus("a", 115_200);
    private final List<EmulatedWheel> wheels = new ArrayList<>();

    @TempDir
    Path root;

    @Test
    void eachWheelIsJudgedAndNoneIsStartedResetOrSlowed() throws Exception {
        attach(EmulatedModel.RW4_02, 0x61).spinAt(50);
        attach(EmulatedModel.RW4_02, 0x63);
        attach(EmulatedModel.RW4_04, 0x64);
        try (PtyServer server = serve();
                Mosquitto broker = new Mosquitto("max_packet_size 65536\n")) {
            CommandKey.create(root.resolve("k"));
            try (WheelBus host = WheelBus.open(root.resolve("port").toString())) {
                host.wheel(WheelModel.RW4_02, 0x61).start();
                host.wheel(WheelModel.RW4_02, 0x61).mode("SPEED", 50);
            }
            String found = examine("""
                    extends = "%s/config/bench.toml"
                    bus.a = { port = "port", reply_margin_ms = 50 }
                    mqtt.broker = "%s"
                    command.key_file = "k"
                    """.formatted(Obc.HOME, broker.url()));
            assertThat(found)
                    .contains("OK broker", "OK key", "OK java")
                    .containsPattern("WARNING broker: it refuses a message of 80 kB.* max_packet_size")
                    .containsPattern("OK wheel w1: 0x61 .*RW4-0.2")
                    .containsPattern("FAILED wheel w2: .*but 0x63 does => address pin 0 may be open")
                    .containsPattern("FAILED wheel w3: .*RW4-0.4.* but RW4-0.2 is configured")
                    .containsPattern("FAILED wheel w4: 0x67 .* does not answer");
            assertThat(server.query(wheels.get(0)::speedRadPerSec)).isCloseTo(50, within(0.5));
            try (WheelBus host = WheelBus.open(root.resolve("port").toString())) {
                assertThat(host.wheel(WheelModel.RW4_04, 0x64).running()).isFalse();
            }
        }
    }

    @Test
    void aSlowAdapterTheMiniUartAndALoginConsoleEachGetTheirCure() throws Exception {
        attach(EmulatedModel.RW4_02, 0x61);
        bus.inject(BusFault.LATE, "30");
        String config = "spacecraft.id = 'a'\nbus.a.port = 'port'\n"
                + "wheel.w1 = { model = 'RW4-0.2', bus = 'a', address = 0x61, axis = [0, 0, 1] }";
        try (PtyServer server = serve()) {
            String tty = root.resolve("port").toRealPath().getFileName().toString();
            // As Linux 6.8 and later lay it out: the tty's device is a port, two levels under the UART.
            Path port = write("sys/devices/uart/uart:0/uart:0.0/latency_timer", "16\n")
                    .getParent();
            Files.createSymbolicLink(
                    Files.createDirectories(root.resolve("sys/class/tty/" + tty))
                            .resolve("device"),
                    port);
            Files.createSymbolicLink(root.resolve("sys/devices/uart/driver"), write("bcm2835-aux-uart", ""));
            assertThat(examine(config))
                    .contains(
                            "OK wheel w1",
                            "holds replies for 16 ms => echo 1",
                            "core clock => add dtoverlay=disable-bt")
                    .containsPattern("FAILED bus a: a reply takes .* raise bus.a.reply_margin_ms");

            write("proc/77/cmdline", "/sbin/agetty\0--keep-baud\0" + tty + "\0vt220\0");
            assertThat(examine(config))
                    .contains("carries a login console => take its console=")
                    .doesNotContain("wheel w1");
            assertThat(server.query(wheels.get(0)::resets)).isZero();
        }
    }

    @Test
    void theBoardTheWatchdogTheClockAndTheDiskEachGetTheirCure() throws Exception {
        String config = """
                spacecraft.id = 'a'
                watchdog.device = 'dog'
                thermometer.driver = 'tmp117'
                battery.driver = 'ina226'
                gyro.driver = 'lsm9ds1'
                magnetometer = { driver = 'lsm9ds1', i2c = 4 }
                gnss = { driver = 'nmea', port = 'ttySC0' }
                deployment = { items = ['a'], gpio = { driver = 'gpio', burn_pins = ['gpio12'] } }
                """;
        Stream.of("dog", "dev/gpiochip0", "dev/i2c-1", "state").forEach(file -> write(file, ""));
        write("sys/class/watchdog/watchdog0/state", "active\n");
        write("sys/module/pinctrl_rp1/parameters/persist_gpio_outputs", "Y\n");
        write("sys/bus/i2c/devices/1-006a/driver", "");
        assertThat(examine(config))
                .contains("OK thermometer: TMP117 at 0x48", "FAILED disk", "UTC counts as unknown")
                .containsPattern("FAILED battery: .* another chip.* i2cdetect -y 1")
                .containsPattern("FAILED gyro: the kernel's driver")
                .containsPattern("FAILED i2c: .*i2c-4 does not exist => add dtparam=i2c_arm=on")
                .containsPattern("FAILED gnss: .* dtoverlay=sc16is752")
                .containsPattern("FAILED gpio: gpio12 would keep .* dtparam=strict_gpiod")
                .containsPattern("FAILED watchdog: .* held already");
        assertThat(root.resolve("dog")).isEmptyFile();

        write("sys/class/watchdog/watchdog0/state", "inactive\n");
        write("sys/module/pinctrl_rp1/parameters/persist_gpio_outputs", "N\n");
        assertThat(examine(config)).contains("OK watchdog", "OK gpio: gpio12 are released");
    }

    @Test
    void aPortThatCutsLongFramesOrHasNoRs485ModeIsToldFromBadWiring() throws Exception {
        attach(EmulatedModel.RW4_02, 0x61);
        bus.inject(BusFault.CUT_COMMANDS);
        String config = "spacecraft.id = 'a'\nbus.a.port = 'port'\n"
                + "wheel.w1 = { model = 'RW4-0.2', bus = 'a', address = 0x61, axis = [0, 0, 1] }";
        try (PtyServer server = serve()) {
            assertThat(examine(config + "\nbus.a.link = 'kernel'"))
                    .containsPattern("FAILED bus a: .*port has no RS485 mode")
                    .doesNotContain("wheel w1");
            assertThat(examine(config)).contains("OK wheel w1").containsPattern("WARNING bus a: .* commands are cut");
            // The port keeps its settings while the server holds it. With BRKINT, a break would drop a reply.
            Process stty =
                    new ProcessBuilder("stty", "-a", "-F", root.resolve("port").toString()).start();
            assertThat(stty.getInputStream()).asString(UTF_8).contains("-brkint");
            assertThat(server.query(wheels.get(0)::resets)).isZero();
        }
    }

    @Test
    void onlyTheDriverOfThisBoardsHeaderCountsAndACommentInConfigTxtIsFound() throws Exception {
        String config = "spacecraft.id = 'a'\n"
                + "deployment = { items = ['a'], gpio = { driver = 'gpio', burn_pins = ['gpio12'] } }";
        write("dev/gpiochip0", "");
        write("boot/firmware/config.txt", "# dtparam=spi=on # off\r\nenable_uart=1\r\ndtoverlay=disable-bt  # why\r\n");
        write("sys/module/pinctrl_bcm2835/parameters/persist_gpio_outputs", "N\n");
        write("sys/module/pinctrl_rp1/parameters/persist_gpio_outputs", "Y\n");
        write("sys/bus/platform/drivers/pinctrl-rp1/uevent", "");
        Path device = write("sys/bus/platform/drivers/pinctrl-bcm2835/fe200000.gpio", "");
        assertThat(examine(config))
                .contains("OK gpio: gpio12 are released")
                .containsOnlyOnce("WARNING config.txt")
                .contains("\"dtoverlay=disable-bt  # why\"");

        Files.delete(device);
        write("proc/device-tree/compatible", "raspberrypi,5-model-b\0brcm,bcm2712\0");
        assertThat(examine(config)).contains("FAILED gpio: gpio12 would keep");
    }

    private String examine(String toml) throws Exception {
        FlightConfig config = FlightConfig.read(Document.read(write("f.toml", toml)));
        Board board = new ReadOnlyBoard();
        List<Finding> findings = new ArrayList<>();
        new Doctor(config, new Machine(root), new Hardware(config, board), findings::add)
                .examine(root.resolve("state"), Instant.EPOCH);
        assertThat(findings).allMatch(each -> each.cure().isEmpty() == (each.level() == Finding.Level.OK));
        return findings.stream()
                .map(each -> each.level() + " " + each.subject() + ": " + each.what() + " => " + each.cure())
                .collect(Collectors.joining("\n"));
    }

    private EmulatedWheel attach(EmulatedModel model, int address) {
        EmulatedWheel wheel = new EmulatedWheel(model, address, 1);
        bus.attach(wheel, address);
        wheels.add(wheel);
        return wheel;
    }

    private PtyServer serve() throws IOException {
        return PtyServer.start(wheels, List.of(new PtyServer.Endpoint(bus, root.resolve("port"))));
    }

    private Path write(String file, String text) {
        try {
            Files.createDirectories(root.resolve(file).getParent());
            return Files.writeString(root.resolve(file), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
