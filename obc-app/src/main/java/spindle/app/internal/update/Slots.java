package spindle.app.internal.update;

import java.time.Duration;
import spindle.storage.internal.Fields;

/**
 * Which jars are in use, each by its SHA-256. An empty name is the installed jar, or for the trial none.
 *
 * @param installed the installed jar that these updates were made over
 * @param former the jar that the confirmed one replaced
 * @param tried whether the trial has had its one start
 * @param failedStarts starts of the confirmed jar in a row that did not get as far as running a task
 * @param news a roll-back that the ground has not been told of
 */
record Slots(
        String installed,
        String former,
        String confirmed,
        String trial,
        boolean tried,
        long confirmSeconds,
        long failedStarts,
        String news) {
    static final Slots NONE = new Slots("", "", "", "", false, 0, 0, "");

    static Slots of(Fields fields) {
        return new Slots(
                fields.text("installed", ""),
                fields.text("former", ""),
                fields.text("confirmed", ""),
                fields.text("trial", ""),
                fields.flag("tried", true),
                fields.count("confirm_s", 0),
                fields.count("failed_starts", 0),
                fields.text("news", ""));
    }

    Fields fields() {
        return new Fields()
                .put("installed", installed)
                .put("former", former)
                .put("confirmed", confirmed)
                .put("trial", trial)
                .put("tried", tried)
                .put("confirm_s", confirmSeconds)
                .put("failed_starts", failedStarts)
                .put("news", news);
    }

    /** Returns the jar that is to run. */
    String current() {
        return trial.isEmpty() ? confirmed : trial;
    }

    Slots offer(String over, String jar, Duration confirm) {
        return new Slots(over, former, confirmed, jar, false, confirm.toSeconds(), 0, news);
    }

    Slots started() {
        return new Slots(installed, former, confirmed, trial, true, confirmSeconds, failedStarts + 1, news);
    }

    Slots cameUp() {
        return new Slots(installed, former, confirmed, trial, tried, confirmSeconds, 0, "");
    }

    Slots confirm() {
        return new Slots(installed, confirmed, trial, "", false, 0, 0, news);
    }

    /** Gives up the jar that was to run, for the one before it. */
    Slots back(String why) {
        String words = label(current()) + " was rolled back: " + why;
        return trial.isEmpty()
                ? new Slots(installed, "", former, "", false, 0, 0, words)
                : new Slots(installed, former, confirmed, "", false, 0, 0, words);
    }

    static String label(String jar) {
        return jar.isEmpty() ? "installed" : jar.substring(0, Math.min(12, jar.length()));
    }
}
