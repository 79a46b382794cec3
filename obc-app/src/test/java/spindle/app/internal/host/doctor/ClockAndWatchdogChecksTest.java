package spindle.app.internal.host.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.app.internal.runtime.SystemClock.Trust;

class ClockAndWatchdogChecksTest {
    @TempDir
    Path root;

    @Test
    void aRealTimeClockCountsOnlyWithABatteryAndWhenItSetTheTime() throws IOException {
        assertThat(clock(true, Trust.AUTO)).contains("OK");
        assertThat(clock(false, Trust.ALWAYS)).contains("WARNING", "no real-time clock");
        write("sys/class/rtc/rtc0/hctosys", "0");
        assertThat(clock(false, Trust.ALWAYS)).contains("WARNING", "did not set it");
        write("sys/class/rtc/rtc0/hctosys", "1");
        write("sys/class/rtc/rtc0/battery_voltage", "4273");
        assertThat(clock(false, Trust.ALWAYS)).contains("WARNING", "no charged battery");
        write("sys/class/rtc/rtc0/battery_voltage", "3070000");
        assertThat(clock(false, Trust.ALWAYS)).contains("OK");
        assertThat(clock(false, Trust.AUTO)).contains("WARNING", "only to label records", "trust_system_clock");
    }

    @Test
    void theWatchdogsTimeOutIsTracedToTheFileThatWins() throws IOException {
        write("sys/class/watchdog/watchdog0/state", "inactive");
        assertThat(watchdog()).contains("WARNING", "not running");

        write("sys/class/watchdog/watchdog0/state", "active");
        write("sys/class/watchdog/watchdog0/timeout", "60");
        write("usr/lib/systemd/system.conf.d/40-rpi-enable-watchdog.conf", "[Manager]\nRuntimeWatchdogSec=1m");
        write("etc/systemd/system.conf", "[Manager]\n#RuntimeWatchdogSec=off");
        assertThat(watchdog()).contains("OK", "after 60 s", "=1m in /usr/lib/systemd/system.conf.d/40-rpi");
        write("etc/systemd/system.conf", "[Manager]\nRuntimeWatchdogSec=15");
        assertThat(watchdog()).contains("WARNING", "overrides RuntimeWatchdogSec=15 in /etc/systemd/system.conf");

        write("etc/systemd/system.conf.d/90-watchdog.conf", "[Manager]\nRuntimeWatchdogSec=15");
        write("sys/class/watchdog/watchdog0/timeout", "15");
        assertThat(watchdog()).contains("OK", "after 15 s", "90-watchdog.conf");
        write("proc/device-tree/model", "Raspberry Pi Zero W Rev 1.1\0");
        assertThat(watchdog()).contains("WARNING", "daemon-reload");
    }

    private String clock(boolean inSync, Trust trust) {
        return new ClockChecks(new Machine(root))
                .judge(Instant.parse("2026-12-01T00:00:00Z"), inSync, trust)
                .toString();
    }

    private String watchdog() {
        return new HardwareWatchdogChecks(new Machine(root))
                .judge()
                .orElseThrow()
                .toString();
    }

    private void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text + "\n");
    }
}
