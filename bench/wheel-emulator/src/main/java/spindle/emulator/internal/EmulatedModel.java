package spindle.emulator.internal;

import java.util.Arrays;
import java.util.stream.Collectors;
import spindle.emulator.internal.physics.Mechanics;

/**
 * The wheels that can be emulated. Only the RW3's inertia is published; the other constants are chosen so that
 * momentum, torque and power agree with the data sheets.
 */
@SuppressWarnings("ImmutableEnumChecker") // Mechanics is a record of numbers.
public enum EmulatedModel {
    RW4_02("RW4-0.2", new Mechanics(4.0e-4, 0.025, 3.55, 4e-4, 2.4e-6, 1.6e-9, 0.8, 1.0, 550, 4.2, 15)),
    RW4_04("RW4-0.4", new Mechanics(6.0e-4, 0.024, 4.46, 6e-4, 4.2e-6, 3.6e-9, 0.8, 1.85, 700, 4.4, 20)),
    RW3_006("RW3-0.06", new Mechanics(8.66e-5, 0.010, 2.0, 1e-4, 2.0e-7, 1.0e-10, 0.2, 0.1, 2100, 2.1, 4));

    private final String label;
    private final Mechanics mechanics;

    EmulatedModel(String label, Mechanics mechanics) {
        this.label = label;
        this.mechanics = mechanics;
    }

    /** Returns the model with a name such as {@code RW4-0.2}, in any letter case. */
    public static EmulatedModel named(String name) {
        for (EmulatedModel model : values()) {
            if (model.label.equalsIgnoreCase(name)) {
                return model;
            }
        }
        throw new IllegalArgumentException("there is no wheel model '" + name + "'; the models are "
                + Arrays.stream(values()).map(EmulatedModel::toString).collect(Collectors.joining(", ")));
    }

    Mechanics mechanics() {
        return mechanics;
    }

    @Override
    public String toString() {
        return label;
    }
}
