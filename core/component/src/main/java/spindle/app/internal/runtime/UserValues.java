package spindle.app.internal.runtime;

import java.util.Optional;

/** What the configuration in force holds for the users' components. */
public interface UserValues {
    /** Returns the number {@code user.NAME}. */
    double number(String name, double fallback);

    /** Returns nothing if the table is needed and absent. */
    <S> Optional<S> settings(Class<S> type);
}
