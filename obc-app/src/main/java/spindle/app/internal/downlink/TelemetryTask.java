package spindle.app.internal.downlink;

import java.time.Duration;
import java.util.List;
import spindle.app.internal.platform.Services;
import spindle.app.internal.runtime.Calendar;
import spindle.app.internal.state.Saved;
import spindle.link.internal.Topic;
import spindle.scheduler.Task;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Extremes;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.SpacePackets;

/** Reads every channel each 4 s as a health record. Each minute one is also a whole-orbit record, with the extremes. */
final class TelemetryTask implements Task {
    private static final int RECORDS_A_MINUTE = 15;

    private final Dictionary dictionary;
    private final Calendar calendar;
    private final Outbox outbox;
    private final Saved saved;
    private final Extremes extremes;
    private long records;

    TelemetryTask(Services services, Calendar calendar, Outbox outbox) {
        this.dictionary = services.dictionary();
        this.calendar = calendar;
        this.outbox = outbox;
        saved = services.store().open("minmax", 1);
        extremes = new Extremes(saved.fields());
        saved.from(extremes::fields, Duration.ofMinutes(30));
        dictionary.longCommand(
                "minmax reset", List.of(), "Clears every channel's recorded minimum and maximum", (values, ending) -> {
                    extremes.reset();
                    saved.changed(ending, "the minimum and maximum values are cleared");
                });
    }

    public void resetExtremes() {
        extremes.reset();
        saved.changed();
    }

    @Override
    public void step() {
        Sample sample = dictionary.sample(calendar.label().orElse(null));
        extremes.add(sample);
        outbox.live(Topic.HEALTH, SpacePackets.Kind.HEALTH, sample);
        if (++records % RECORDS_A_MINUTE == 0) {
            outbox.wholeOrbit(sample);
            outbox.json(
                    Topic.MINMAX,
                    JsonForms.object(
                            "epoch",
                            sample.stamp().epoch(),
                            "seconds",
                            sample.stamp().seconds(),
                            "utc",
                            sample.utc(),
                            "values",
                            extremes.form()));
        }
    }
}
