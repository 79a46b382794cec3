package spindle.app.internal.host.doctor;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spindle.app.internal.config.DriverConfig;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.PinName;
import spindle.app.internal.config.WiringPlan;
import spindle.app.internal.host.DriverChip;
import spindle.app.internal.host.Hardware;
import spindle.board.GnssReceiver;
import spindle.board.internal.chip.Chip;
import spindle.board.internal.chip.ExpanderRelease;
import spindle.board.internal.nmea.NmeaReceiver;

/** Checks the GPIO lines' permissions and what becomes of them, and each chip's identity. */
final class BoardChecks {
    private static final Duration FIX_TIMEOUT = Duration.ofSeconds(3);

    private final Machine machine;
    private final Consumer<Finding> report;

    BoardChecks(Machine machine, Consumer<Finding> report) {
        this.machine = machine;
        this.report = report;
    }

    /** Checks the header: the file that gives its pins their functions, and the lines that the configuration names. */
    void gpio(FlightConfig config) {
        bootConfig();
        if (WiringPlan.pins(config).stream().noneMatch(PinName::gpio)) {
            return;
        }
        Optional<Finding> barred = Machine.barred(
                "gpio", machine.at("dev/gpiochip0"), "GPIO lines need a Raspberry Pi; use another profile");
        report.accept(barred.orElse(Finding.ok("gpio", "the lines may be used")));
        List<PinName> failSafe = WiringPlan.failSafePins(config);
        List<PinName> own =
                config.extensions().pins().stream().filter(PinName::gpio).toList();
        if (barred.isPresent() || (failSafe.isEmpty() && own.isEmpty())) {
            return;
        }
        String lines = Stream.concat(failSafe.stream(), own.stream())
                .map(PinName::line)
                .collect(Collectors.joining(", "));
        List<String> persist = headerDrivers().stream()
                .map(chip -> machine.read("sys/module/pinctrl_" + chip + "/parameters/persist_gpio_outputs"))
                .toList();
        String cure =
                "add dtparam=strict_gpiod to /boot/firmware/config.txt, on a kernel from mid-2024 or later, and reboot";
        if (persist.contains("Y") && failSafe.isEmpty()) {
            // A mission's line may be an input, which needs no cure.
            report.accept(Finding.warning(
                    "gpio", "a load on " + lines + " would stay on after this program is killed", cure));
        } else if (persist.contains("Y")) {
            report.accept(Finding.failed(
                    "gpio",
                    lines + " would keep a coil, burn wire or transmitter on after this program is killed",
                    cure));
        } else if (persist.contains("N")) {
            report.accept(Finding.ok("gpio", lines + " are released when this program is killed"));
        } else {
            report.accept(Finding.warning("gpio", "this kernel does not report whether it releases " + lines, cure));
        }
    }

    /* A 64-bit kernel has both drivers, and strict_gpiod sets only the one in use. If that is unknown, both count. */
    private List<String> headerDrivers() {
        String board = machine.read("proc/device-tree/compatible");
        if (isBound("pinctrl-rp1") || board.contains("brcm,bcm2712")) {
            return List.of("rp1");
        }
        return isBound("pinctrl-bcm2835") || board.contains("brcm,bcm2")
                ? List.of("bcm2835")
                : List.of("bcm2835", "rp1");
    }

    /* A driver's folder has a link for each of its devices, such as fe200000.gpio. */
    private boolean isBound(String driver) {
        return machine.list("sys/bus/platform/drivers/" + driver).stream().anyMatch(name -> name.contains("."));
    }

    private void bootConfig() {
        String file = machine.has("boot/firmware/config.txt") ? "boot/firmware/config.txt" : "boot/config.txt";
        machine.read(file)
                .lines()
                .map(String::strip)
                .filter(line -> line.matches("[^#]+=[^#]*#.*"))
                .forEach(line -> report.accept(Finding.warning(
                        "config.txt",
                        "the comment in \"" + line + "\" is read as part of the value, so the line may do nothing",
                        "move the comment to a line of its own in /" + file + ", and reboot")));
    }

    void chips(Hardware hardware) {
        Map<Integer, Boolean> usable = new HashMap<>();
        hardware.chips().forEach((name, chip) -> {
            if (chip.address()
                            .map(at -> usable.computeIfAbsent(at.bus(), this::bus))
                            .orElse(true)
                    && (!(chip instanceof DriverChip driver) || ports(name, driver.config()))) {
                report.accept(chip(hardware, name, chip));
            }
        });
    }

    private boolean ports(String name, DriverConfig driver) {
        Optional<Finding> barred = driver.first(DriverConfig.Spi.class)
                .flatMap(spi -> Machine.barred(
                        name,
                        machine.at(spi.address().toString().substring(1)),
                        "add dtparam=spi=on, or an overlay for that bus, to /boot/firmware/config.txt, and reboot"));
        barred.ifPresent(report);
        return barred.isEmpty()
                && driver.first(DriverConfig.Serial.class)
                        .map(serial -> new PortChecks(machine, report).check(name, serial.port()))
                        .orElse(true);
    }

    private boolean bus(int number) {
        Optional<Finding> barred = Machine.barred(
                "i2c",
                machine.at("dev/i2c-" + number),
                "add dtparam=i2c_arm=on to /boot/firmware/config.txt and i2c-dev to /etc/modules, and reboot");
        barred.ifPresent(report);
        return barred.isEmpty();
    }

    private Finding chip(Hardware hardware, String name, Chip chip) {
        if (chip instanceof DriverChip broken && !broken.defect().isEmpty()) {
            return Finding.failed(name, broken.defect(), "correct the driver, or OBC_CLASSPATH");
        }
        String driver = chip.address()
                .map(at -> Machine.target(machine.at(at.driverLink())))
                .orElse("");
        if (!driver.isEmpty()) {
            return Finding.failed(
                    name,
                    "the kernel's driver " + driver + " holds the " + chip,
                    "take its dtoverlay out of config.txt");
        }
        try {
            if (name.equals("deployment.i2c")
                    && hardware.releaseBus("i2c").orElse(null) instanceof ExpanderRelease bus) {
                bus.wake();
            }
            chip.identify();
            if (chip instanceof DriverChip named && named.device() instanceof GnssReceiver receiver) {
                return awaitFix(receiver);
            }
            return Finding.ok(name, chip + " is the expected chip");
        } catch (IOException e) {
            return Finding.failed(
                    name,
                    chip + ": " + e.getMessage(),
                    chip.address()
                            .map(at -> "check its supply and address pins; i2cdetect -y " + at.bus()
                                    + " lists what answers")
                            .orElse("check its supply and its wires, and that no other program is using it"));
        } catch (RuntimeException | LinkageError e) {
            return Finding.failed(name, chip + ": its driver threw " + e, "correct the driver");
        }
    }

    private static Finding awaitFix(GnssReceiver receiver) throws IOException {
        long end = System.nanoTime() + FIX_TIMEOUT.toNanos();
        Optional<GnssReceiver.Fix> fix = Optional.empty();
        while (fix.isEmpty() && System.nanoTime() - end < 0) {
            LockSupport.parkNanos(50_000_000);
            fix = receiver.poll();
        }
        if (fix.isPresent()) {
            return Finding.ok("gnss", "it has a fix, at " + fix.get().utc());
        } else if (!(receiver instanceof NmeaReceiver nmea)) {
            return Finding.warning(
                    "gnss", "it gives no fix", "give its antenna a view of the sky, and check its wires");
        } else if (nmea.sentences() > 0) {
            return Finding.warning(
                    "gnss",
                    "it sends NMEA, but gives no fix",
                    "give its antenna a view of the sky, and set it to send RMC or ZDA, and GGA or GNS");
        }
        return Finding.failed("gnss", "no NMEA sentence came", "check its supply, its TX wire and gnss.baud");
    }
}
