package spindle.app.internal.host.doctor;

import java.time.Instant;
import spindle.app.internal.host.HostClock;
import spindle.app.internal.runtime.SystemClock.Trust;

/** Says whether flight will trust the system clock, and whether it should. */
final class ClockChecks {
    private static final String RTC = "sys/class/rtc/rtc0/";

    /* A Pi 5 gives its clock battery's voltage in microvolts. A lithium cell has about 3 V. */
    private static final long LEAST_BATTERY_MICROVOLTS = 2_000_000;

    private final Machine machine;

    ClockChecks(Machine machine) {
        this.machine = machine;
    }

    Finding judge(Instant now, boolean inSync, Trust trust) {
        String says = "it says " + now;
        if (now.isBefore(HostClock.EARLIEST_UTC)) {
            return Finding.warning("clock", says + ", so UTC counts as unknown", "sudo timedatectl set-ntp true");
        } else if (trust == Trust.NEVER) {
            return Finding.ok("clock", says + ", and the configuration never trusts it");
        } else if (inSync) {
            return Finding.ok("clock", says + ", and is synchronised");
        }
        String doubt = doubtOfRtc();
        if (trust == Trust.ALWAYS) {
            return doubt.isEmpty()
                    ? Finding.ok("clock", says + ", and was set at boot by a real-time clock")
                    : Finding.warning(
                            "clock",
                            says + ", and the configuration trusts it, but it may be stale: " + doubt,
                            "fit a real-time clock with a battery, or leave time.trust_system_clock out");
        }
        return Finding.warning(
                "clock",
                says + ", but is not synchronised, so the flight software uses it only to label records; "
                        + (doubt.isEmpty() ? "a real-time clock set it at boot" : doubt),
                "sudo timedatectl set-ntp true, or let a receiver or `time set` give UTC"
                        + (doubt.isEmpty()
                                ? "; if that real-time clock has a battery, set time.trust_system_clock = \"always\""
                                : ""));
    }

    /** Returns why no real-time clock can have kept the time while the power was off, or else an empty text. */
    private String doubtOfRtc() {
        String battery = machine.read(RTC + "battery_voltage");
        if (!machine.has(RTC)) {
            return "there is no real-time clock";
        } else if (battery.matches("\\d{1,18}") && Long.parseLong(battery) < LEAST_BATTERY_MICROVOLTS) {
            return "the real-time clock has no charged battery";
        }
        return machine.read(RTC + "hctosys").equals("1") ? "" : "the real-time clock did not set it at boot";
    }
}
