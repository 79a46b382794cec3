package spindle.app.internal.watchdog;

import java.util.List;
import java.util.function.Supplier;
import spindle.app.internal.platform.Services;
import spindle.app.internal.runtime.Permits.Load;
import spindle.app.internal.state.Saved;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;
import spindle.watchdog.internal.CrashRecord;

/** Says what this start found: the last crash, and the self test, whose failure keeps the payload waiting. */
final class PowerOnReport {
    private static final long DEVICES_NANOS = 4_500_000_000L;

    private final Saved saved;
    private final Saved crash;
    private final List<String> failures;
    private final Supplier<List<String>> missing;
    private final EventType passed;
    private final EventType failed;
    private final long startNanos;
    private boolean overridden;
    private boolean reported;

    /**
     * Declares the report, and sends the crash record down if there is one.
     *
     * @param failures of the computer itself
     * @param missing the configured devices that do not work, which are only reported
     */
    PowerOnReport(Services services, List<String> failures, Supplier<List<String>> missing, long nowNanos) {
        this.failures = failures;
        this.missing = missing;
        startNanos = nowNanos;
        saved = services.store().open("selftest", 1);
        overridden = saved.fields().flag("overridden", false);
        saved.from(() -> new Fields().put("overridden", overridden));
        services.permits()
                .require(
                        "a passed self test, or `selftest override on`",
                        () -> failures.isEmpty() || overridden,
                        Load.PAYLOAD);
        Dictionary dictionary = services.dictionary();
        passed = dictionary.event("selftest.passed", Severity.INFO, "The computer and every configured device work");
        failed = dictionary.event(
                "selftest.failed",
                Severity.ERROR,
                "The power-on self test found faults",
                "computer",
                "devices",
                "overridden");
        dictionary.longCommand(
                "selftest override",
                List.of(new Argument.Choice("STATE", List.of("on", "off"))),
                "Lets the payload run even if the computer fails its self test. The setting survives restarts",
                (values, ending) -> {
                    overridden = values.text(0).equals("on");
                    saved.changed(ending, "the override is " + values.text(0));
                });
        EventType crashed = dictionary.event(
                "obc.crash",
                Severity.ERROR,
                "The watchdog ended an earlier run of the flight software",
                "epoch",
                "seconds",
                "task",
                "reason",
                "stack");
        EventType before = dictionary.event(
                "obc.before_crash",
                Severity.INFO,
                "One of the last events before the crash that `obc.crash` reports",
                "event");
        crash = services.store().open(CrashRecord.NAME, CrashRecord.VERSION);
        CrashRecord.of(crash.fields()).ifPresent(record -> {
            crashed.raise(record.epoch(), record.millis() / 1000.0, record.task(), record.reason(), record.stack());
            record.events().forEach(before::raise);
        });
    }

    /** Reports once the devices have had time to answer. By then the crash record is in the event log, and is emptied. */
    void step(long nowNanos) {
        if (reported || nowNanos - startNanos < DEVICES_NANOS) {
            return;
        }
        reported = true;
        List<String> devices = missing.get();
        if (failures.isEmpty() && devices.isEmpty()) {
            passed.raise();
        } else {
            failed.raise(String.join(", ", failures), String.join(", ", devices), overridden);
        }
        crash.from(Fields::new);
        crash.changed();
    }
}
