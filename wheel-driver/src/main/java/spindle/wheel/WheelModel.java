package spindle.wheel;

import java.util.Arrays;

/** A model of wheel. */
public enum WheelModel {
    RW3_006("RW3-0.06", WheelFamily.RW3, 0.02, 0.06),
    RW4_02("RW4-0.2", WheelFamily.RW4, 0.1, 0.2),
    RW4_04("RW4-0.4", WheelFamily.RW4, 0.1, 0.4);

    private final String partName;
    private final WheelFamily family;
    private final double ratedTorqueNm;
    private final double ratedMomentumNms;

    WheelModel(String partName, WheelFamily family, double ratedTorqueNm, double ratedMomentumNms) {
        this.partName = partName;
        this.family = family;
        this.ratedTorqueNm = ratedTorqueNm;
        this.ratedMomentumNms = ratedMomentumNms;
    }

    /**
     * Returns the model of a name such as {@code RW4-0.2}, in any letter case.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static WheelModel named(String name) {
        return Arrays.stream(values())
                .filter(model -> model.partName.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no wheel model " + name + "; the models are " + Arrays.toString(values())));
    }

    public WheelFamily family() {
        return family;
    }

    /** Returns the torque on the maker's data sheet. */
    public double ratedTorqueNm() {
        return ratedTorqueNm;
    }

    /** Returns the nominal momentum on the maker's data sheet. */
    public double ratedMomentumNms() {
        return ratedMomentumNms;
    }

    /** Returns the maker's name for the model, such as {@code RW4-0.2}. */
    @Override
    public String toString() {
        return partName;
    }
}
