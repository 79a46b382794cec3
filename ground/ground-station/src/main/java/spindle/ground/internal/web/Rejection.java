package spindle.ground.internal.web;

/** A request is not served. The message tells its sender why. */
final class Rejection extends Exception {
    private static final long serialVersionUID = 1;

    final int status;

    Rejection(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }
}
