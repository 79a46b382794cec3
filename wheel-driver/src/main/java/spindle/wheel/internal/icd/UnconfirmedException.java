package spindle.wheel.internal.icd;

/** A request that can harm a wheel, made without confirmation. */
public final class UnconfirmedException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    UnconfirmedException(String harm) {
        super(harm + ", so it needs confirmation");
    }
}
