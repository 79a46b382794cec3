package spindle.app.internal.payload;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.StoredLog;
import spindle.app.internal.runtime.Calendar;
import spindle.app.internal.state.Journal;
import spindle.app.internal.state.Saved;
import spindle.link.internal.Topic;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Group;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.SpacePackets;

/** The one log that never drops data: when it is full it takes no more, until the ground has released some. */
final class ExperimentLog {
    private static final Pattern CHANNELS = Pattern.compile(
            "gyro\\.[xyz]|adcs\\.error_deg|wheel\\..*\\.speed|can\\.experiment\\..*|ferrofluid\\..*|payload\\.temp_c|battery\\.voltage");

    private final Services services;
    private final Calendar calendar;
    private final Journal journal;
    private final StoredLog stored;
    private final Saved saved;
    private long released;
    private long refused;

    ExperimentLog(Services services, Calendar calendar) {
        this.services = services;
        this.calendar = calendar;
        journal = new Journal(services.store(), "experiment", Long.MAX_VALUE, Duration.ofSeconds(10));
        saved = services.store().open("experiment", 1);
        released = Math.min(
                journal.next(), Math.max(journal.first(), saved.fields().count("released", 0)));
        saved.from(() -> new Fields().put("released", released));
        Dictionary dictionary = services.dictionary();
        dictionary.group(new Group("experiment", SpacePackets.Kind.EXPERIMENT, CHANNELS));
        stored = new StoredLog(
                "experiment",
                journal,
                Topic.EXPERIMENT,
                SpacePackets.Kind.EXPERIMENT,
                () -> dictionary.channels(CHANNELS));
        dictionary.count("log.experiment.first", "The oldest record that has not been released", () -> released);
        dictionary.count("log.experiment.next", "The number that the next record will have", journal::next);
        dictionary.real("log.experiment.full", "%", "How full the experiment log is", this::percentFull);
        dictionary.count(
                "log.experiment.refused", "Records dropped because the log was full", () -> refused + journal.lost());
        dictionary.longCommand(
                "log release",
                List.of(new Argument.Whole("LAST", 0, Long.MAX_VALUE - 1)),
                "Frees the experiment log up to and including a record",
                (values, ending) -> {
                    if (values.whole(0) >= journal.next()) {
                        throw new CommandRefusal("the log has no such record yet; its next is " + journal.next());
                    }
                    release(values.whole(0) + 1);
                    saved.changed(ending, journal.next() - released + " records are left");
                });
    }

    public Journal journal() {
        return journal;
    }

    public StoredLog stored() {
        return stored;
    }

    public void releaseAll() {
        release(journal.next());
        saved.changed();
    }

    double percentFull() {
        return Math.min(
                100,
                100.0
                        * (double) (journal.next() - released)
                        / services.config().payload().logRecords());
    }

    /** Adds a record of the channels that tell how the experiment goes. */
    public void record() {
        add(services.dictionary().sample(calendar.label().orElse(null), CHANNELS));
    }

    /** Adds a record, if there is room. */
    public void add(Sample sample) {
        if (percentFull() >= 100) {
            refused++;
            return;
        }
        stored.add(JsonForms.of(sample));
    }

    private void release(long before) {
        released = Math.max(released, before);
        journal.release(released);
    }
}
