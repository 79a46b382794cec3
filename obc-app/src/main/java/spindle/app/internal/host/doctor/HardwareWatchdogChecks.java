package spindle.app.internal.host.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks the hardware watchdog that guards systemd: the time-out that the kernel has, and the file that sets it. */
final class HardwareWatchdogChecks {
    private record Setting(String file, String value) {
        @Override
        public String toString() {
            return "RuntimeWatchdogSec=" + value + " in /" + file;
        }
    }

    private static final String SUBJECT = "hardware watchdog";
    private static final String DEVICE = "sys/class/watchdog/watchdog0/";
    private static final String OWN_DROP_IN = "/etc/systemd/system.conf.d/90-watchdog.conf";
    private static final Pattern KEY = Pattern.compile("(?m)^[ \\t]*RuntimeWatchdogSec[ \\t]*=(.*)$");

    /* Of two drop-ins with one name, that in the earlier folder hides the other. */
    private static final List<String> FOLDERS = List.of("etc", "run", "usr/local/lib", "usr/lib");

    /* systemd does not kick during a daemon-reload, which users have timed at 13.5 s on an idle Pi Zero W. */
    private static final int LEAST_SECONDS_ON_A_ZERO = 30;

    private final Machine machine;

    HardwareWatchdogChecks(Machine machine) {
        this.machine = machine;
    }

    /** Returns how to take the device away from systemd. */
    static String howToRelease() {
        return setTo("0");
    }

    /** Returns nothing on a machine that has no such watchdog. */
    Optional<Finding> judge() {
        String state = machine.read(DEVICE + "state");
        if (state.isEmpty()) {
            return Optional.empty();
        }
        List<Setting> settings = settings();
        Optional<Setting> last = settings.stream().reduce((earlier, later) -> later);
        String origin = last.map(setting -> "; systemd is given " + setting).orElse("");
        if (!state.equals("active")) {
            return Optional.of(Finding.warning(
                    SUBJECT, "it is not running, so a frozen system stays frozen" + origin, setTo("1min")));
        }
        String seconds = machine.read(DEVICE + "timeout");
        String what = "it resets a frozen system after " + seconds + " s" + origin;
        if (machine.read("proc/device-tree/model").contains("Pi Zero")
                && seconds.matches("\\d{1,9}")
                && Integer.parseInt(seconds) < LEAST_SECONDS_ON_A_ZERO) {
            return Optional.of(Finding.warning(
                    SUBJECT,
                    what + "; a daemon-reload can take longer than that on a Pi Zero, which is then reset",
                    setTo("1min")));
        }
        return Optional.of(last.flatMap(winner -> settings.stream()
                        .filter(own ->
                                own.file().startsWith("etc/") && !own.value().equals(winner.value()))
                        .filter(own -> !winner.file().startsWith("etc/"))
                        .findFirst())
                .map(lost -> Finding.warning(
                        SUBJECT, what + ", which overrides " + lost, "take that line out, or " + setTo(lost.value())))
                .orElse(Finding.ok(SUBJECT, what)));
    }

    /** Returns each setting in the order in which systemd reads them. The last one counts. */
    private List<Setting> settings() {
        Map<String, String> dropIns = new TreeMap<>();
        for (String top : FOLDERS) {
            String folder = top + "/systemd/system.conf.d/";
            machine.list(folder).stream()
                    .filter(name -> name.endsWith(".conf"))
                    .forEach(name -> dropIns.putIfAbsent(name, folder + name));
        }
        List<String> files = new ArrayList<>(List.of("etc/systemd/system.conf"));
        files.addAll(dropIns.values());
        List<Setting> settings = new ArrayList<>();
        for (String file : files) {
            Matcher line = KEY.matcher(machine.read(file));
            while (line.find()) {
                settings.add(new Setting(file, line.group(1).strip()));
            }
        }
        return settings;
    }

    private static String setTo(String value) {
        return "write the lines [Manager] and RuntimeWatchdogSec=" + value + " in " + OWN_DROP_IN + ", and reboot";
    }
}
