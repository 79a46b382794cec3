package spindle.telemetry.internal;

/** A command was not carried out, and changed nothing. The message tells the operator why. */
public class CommandRefusal extends Exception {
    private static final long serialVersionUID = 1;

    public CommandRefusal(String reason) {
        super(reason, null, false, false);
    }
}
