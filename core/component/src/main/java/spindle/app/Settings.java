package spindle.app;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a record inside an {@link Extension}'s class as a table of the configuration. Each of its components is a key:
 * {@code targetC} is written {@code target_c}. The keys are checked with the rest of the file, are listed in the
 * dictionary, and can be set in flight.
 *
 * <p>A component is a {@code double}, {@code int}, {@code long}, {@code boolean}, {@code String}, an enum or a
 * {@link Pin}. The record's constructor may refuse values by throwing an {@link IllegalArgumentException}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Settings {
    /** The table's name, such as {@code heater}. */
    String value();
}
