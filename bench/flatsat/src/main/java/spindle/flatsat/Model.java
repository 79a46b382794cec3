package spindle.flatsat;

import java.util.Optional;

/**
 * A piece of simulated hardware: a chip, a heater, a switch or a payload.
 *
 * <p>Models are found with {@link java.util.ServiceLoader}: name the class in
 * {@code META-INF/services/spindle.flatsat.Model}, and give it a public constructor with no parameters. Each
 * installation gets a new instance, which lasts for the whole run, over every restart of the flight program. All calls
 * come from one thread. To keep runs repeatable, read no system clock and use only seeded random numbers.
 */
public interface Model {
    /**
     * Returns the name of the driver whose chip this is. Such a model is installed once for each device that the
     * configuration gives that driver. A model without a name is installed once in every simulation.
     */
    default Optional<String> driver() {
        return Optional.empty();
    }

    /** Connects the model to its buses and lines, and declares its steps, truth columns and faults. */
    void install(ModelContext context);
}
