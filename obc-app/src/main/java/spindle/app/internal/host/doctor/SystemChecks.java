package spindle.app.internal.host.doctor;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import spindle.app.internal.config.SurvivalConfig;
import spindle.app.internal.host.HostClock;
import spindle.app.internal.runtime.SystemClock;

/** Checks Java, the clock, the disk and the watchdog. */
final class SystemChecks {
    private static final long LEAST_FREE_BYTES = 200L << 20;

    private final Machine machine;
    private final Consumer<Finding> report;

    SystemChecks(Machine machine, Consumer<Finding> report) {
        this.machine = machine;
        this.report = report;
    }

    /* A Java older than 17 never gets this far. */
    void java() {
        String vm = System.getProperty("java.vm.name");
        String what = Runtime.version() + " on " + System.getProperty("os.arch") + ", " + vm;
        report.accept(
                vm.contains("Zero")
                        ? Finding.warning("java", what + ", which only interprets", "install a JRE with HotSpot")
                        : Finding.ok("java", what));
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        if (!canRunFrom(temporary)) {
            report.accept(Finding.failed(
                    "java",
                    "native libraries cannot be unpacked into " + temporary + " and run",
                    "set TMPDIR to a writable folder that is not mounted noexec"));
        }
    }

    void clock(Instant now, SystemClock.Trust trust) {
        report.accept(new ClockChecks(machine).judge(now, new HostClock(machine.root()).isSynchronized(), trust));
    }

    void disk(Path state) {
        Path folder = state.toAbsolutePath();
        while (!Files.exists(folder) && folder.getParent() != null) {
            folder = folder.getParent();
        }
        try {
            Files.delete(Files.createTempFile(folder, ".doctor", ""));
            FileStore store = Files.getFileStore(folder);
            String what =
                    state + " may be written, with " + (store.getUsableSpace() >> 20) + " MB free on " + store.type();
            if (store.getUsableSpace() < LEAST_FREE_BYTES) {
                report.accept(Finding.warning(
                        "disk", what, "free " + (LEAST_FREE_BYTES >> 20) + " MB, for logs and updates"));
            } else if (List.of("tmpfs", "ramfs", "overlay").contains(store.type())) {
                report.accept(Finding.warning(
                        "disk",
                        what + ", which may be erased by a reboot",
                        "keep the state on a partition of its own"));
            } else {
                report.accept(Finding.ok("disk", what));
            }
        } catch (IOException e) {
            report.accept(Finding.failed(
                    "disk",
                    "nothing can be written in " + folder + " (" + e.getClass().getSimpleName() + ")",
                    "give --state a folder that " + System.getProperty("user.name")
                            + " may write, on a writable partition"));
        }
    }

    /* The device is not opened, since that would arm it. */
    void watchdog(SurvivalConfig config) {
        Optional<Path> device = config.watchdogDevice();
        if (device.isPresent()) {
            Finding state = machine.read("sys/class/watchdog/watchdog0/state").equals("active")
                    ? Finding.failed(
                            "watchdog",
                            device.get() + " is held already, most likely by systemd",
                            "leave watchdog.device out, and run spindle.service; or "
                                    + HardwareWatchdogChecks.howToRelease())
                    : Finding.ok("watchdog", device.get() + " may be used");
            report.accept(
                    Machine.barred("watchdog", device.get(), "add dtparam=watchdog=on to /boot/firmware/config.txt")
                            .orElse(state));
        } else if (machine.has("etc/systemd/system/multi-user.target.wants/spindle.service")) {
            report.accept(Finding.ok("watchdog", "spindle.service is enabled, so systemd restarts the program"));
        } else {
            report.accept(Finding.warning(
                    "watchdog",
                    "nothing was found that would start the program again after a hang",
                    "sudo systemctl enable spindle, or set watchdog.device"));
        }
        if (device.isEmpty()) {
            new HardwareWatchdogChecks(machine).judge().ifPresent(report);
        }
    }

    private static boolean canRunFrom(Path folder) {
        try {
            Path file = Files.createTempFile(folder, "doctor", "");
            boolean runs = file.toFile().setExecutable(true) && Files.isExecutable(file);
            Files.delete(file);
            return runs;
        } catch (IOException e) {
            return false;
        }
    }
}
