package spindle.wheeltool.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import spindle.wheel.Wheel;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.nsp.Crc16;
import spindle.wheeltool.internal.report.Page;

@Command(name = "selftest", description = "Runs an acceptance test, and reports each check as passed or failed.")
final class SelfTestVerb extends SpinVerb {
    private record Finding(String name, boolean passed, String found) {}

    private static final int CRC_BYTES = 256;

    private final List<Finding> findings = new ArrayList<>();

    @Override
    Optional<String> test(Spin spin, Page page) throws IOException {
        Wheel wheel = spin.wheel;
        WheelFamily family = wheel.model().family();
        boolean rw4 = family == WheelFamily.RW4;
        Map<String, Double> before = counters(wheel);
        // The operating ranges of RW4 ICD 5.2 and 7.3, and of RW3 ICD 4.2 and 6.4.
        within("supply", wheel.get(StatusVerb.supply(family)), rw4 ? 22 : 3.5, rw4 ? 34 : 36, "V");
        for (String sensor : List.of("TEMP0", "TEMP2", "TEMP3")) {
            within(sensor, wheel.get(sensor), -40, rw4 ? 90 : 100, "C");
        }
        byte[] program = wheel.peek(family.applicationAddress(), CRC_BYTES);
        boolean agrees = wheel.crc(family.applicationAddress(), CRC_BYTES) == Crc16.of(program, 0, CRC_BYTES);
        findings.add(new Finding("memory", agrees, "PEEK and CRC " + (agrees ? "agree" : "disagree")));
        List<String> faults = wheel.faults();
        findings.add(new Finding("fault flags before", faults.isEmpty(), words(faults)));
        // A wheel that has failed is not driven further.
        if (failed().isEmpty() && holds(spin, speed) && holds(spin, -speed)) {
            findings.add(new Finding("stop", spin.reach(0), words(rounded(spin.speed())) + " rad/s"));
        }
        faults = wheel.faults();
        findings.add(new Finding("fault flags after", faults.isEmpty(), words(faults)));
        Map<String, Double> grown = counters(wheel);
        before.forEach(grown::remove);
        findings.add(new Finding(
                "error counters", grown.isEmpty(), grown.isEmpty() ? "unchanged" : "changed: " + grown.keySet()));
        report(page);
        return failed().isEmpty() ? Optional.empty() : Optional.of("the wheel failed: " + String.join(", ", failed()));
    }

    private boolean holds(Spin spin, double target) throws IOException {
        spin.say("ramping to " + words(target) + " rad/s");
        spin.reach(target);
        double start = spin.seconds();
        double worst = 0;
        while (spin.seconds() < start + 2) {
            spin.pause(0.05);
            double error = Math.abs(spin.speed() - target);
            worst = spin.seconds() < start + 1 ? error : Math.max(worst, error);
        }
        return within("error at " + words(target) + " rad/s", worst, 0, Math.max(1, 0.02 * Math.abs(target)), "rad/s");
    }

    private static Map<String, Double> counters(Wheel wheel) throws IOException {
        Map<String, Double> counters = new LinkedHashMap<>(wheel.get(List.of("HALL_IMPOSSIBLE", "HALL_SKIP")));
        wheel.diagnostics().forEach((name, value) -> {
            if (name.matches("RESET_COUNT|.*(FRAMING_ERRORS|RUNTS|OVERSIZE|BAD_CRC|OVERFLOW)")) {
                counters.put(name, (double) value);
            }
        });
        return counters;
    }

    private boolean within(String name, double value, double least, double most, String unit) {
        boolean passed = value >= least && value <= most;
        findings.add(new Finding(
                name, passed, words(rounded(value)) + " " + unit + ", allowed " + words(least) + " to " + words(most)));
        return passed;
    }

    private List<String> failed() {
        return findings.stream()
                .filter(finding -> !finding.passed())
                .map(Finding::name)
                .toList();
    }

    private void report(Page page) {
        List<List<String>> rows = findings.stream()
                .map(each -> List.of(each.passed() ? "pass" : "FAIL", each.name(), each.found()))
                .toList();
        String verdict = failed().isEmpty() ? "PASSED" : "FAILED";
        page.table("Self-test: " + verdict, List.of("result", "check", "found"), rows);
        List<?> checks = findings.stream()
                .map(each -> new TreeMap<>(Map.of("name", each.name(), "passed", each.passed(), "found", each.found())))
                .toList();
        print(
                new TreeMap<>(Map.of("passed", failed().isEmpty(), "checks", checks)),
                rows.stream()
                                .map(row -> String.format(Locale.ROOT, "%s  %-22s %s\n", row.toArray()))
                                .collect(Collectors.joining())
                        + verdict);
    }
}
