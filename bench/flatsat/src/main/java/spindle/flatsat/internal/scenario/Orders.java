package spindle.flatsat.internal.scenario;

import java.util.regex.Pattern;
import spindle.flatsat.internal.bench.Bench;
import spindle.modes.internal.Action;
import spindle.telemetry.internal.Event;

/** What the spacecraft has been told to do: by commands, and by the payload mode that it is in. */
final class Orders implements Observer {
    private static final Pattern HARMLESS = Pattern.compile("noop|(arm|log|file|transponder|sequence) .*"
            + "|param (get .*|list|save|(un)?set user\\..*)|spacecraft mode (health|science)"
            + "|wheel (ping|get|diag|params|peek|crc|dump) .*");
    private static final Pattern NEW_SETTINGS = Pattern.compile("param (revert|(un)?set (?!user\\.).*)|sensor .*");

    private final Bench bench;
    private boolean any;
    private boolean settingsChanged;
    private Action payload = Action.NONE;

    Orders(Bench bench) {
        this.bench = bench;
    }

    /** Returns whether any command may have kept the spacecraft from what it would do by itself. */
    boolean any() {
        return any;
    }

    /** Returns whether the thresholds in force may differ from the configuration's. */
    boolean settingsChanged() {
        return settingsChanged;
    }

    /** Returns what the payload's mode does. The bench cannot see a mode, so this is flight's word. */
    Action payload() {
        return payload;
    }

    @Override
    public void commanded(double t, String words) {
        any |= !HARMLESS.matcher(words).matches();
        settingsChanged |= NEW_SETTINGS.matcher(words).matches();
    }

    @Override
    public void event(double t, Event event) {
        if (event.name().equals("payload.mode")) {
            // A mode that the configuration lacks was made by parameters, and may be a manual one.
            payload = bench.config().payload().modes().stream()
                    .filter(row -> row.name().equals(event.data().get("to")))
                    .map(row -> row.spec().action())
                    .findFirst()
                    .orElse(Action.MANUAL);
        }
    }

    @Override
    public void stopped(double t) {
        payload = Action.NONE;
    }
}
