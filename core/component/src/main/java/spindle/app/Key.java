package spindle.app;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes one key of some {@link Settings}. A key without it is required, and takes any value of its type. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Key {
    /** When {@code param set} takes effect. The command's answer tells the operator. */
    enum Change {
        /** The component asks for its settings at each use. */
        AT_ONCE,
        /** The component reads the key in {@code install}. */
        NEXT_START,
        /** The key names hardware, so only the file can give it. This always holds for a {@link Pin}. */
        NEVER
    }

    /** What the key means, for the dictionary. */
    String doc() default "";

    /** The default, as text. A key with none is required. */
    String[] fallback() default {};

    double min() default -1e30;

    double max() default 1e30;

    Change change() default Change.AT_ONCE;
}
