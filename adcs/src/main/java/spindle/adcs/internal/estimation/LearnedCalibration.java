package spindle.adcs.internal.estimation;

import java.util.List;
import java.util.Map;

/** What the filter has learnt of the sensors, by the name of each term, in SI units. */
public record LearnedCalibration(Map<String, List<Value>> terms) {
    /** One axis or cell of a term, with its standard deviation. */
    public record Value(double value, double sigma) {}
}
