package spindle.flatsat.internal.scenario;

import spindle.settings.internal.Numbers;
import spindle.settings.internal.Section;

/** The span of a run that an expectation is about, ends included. */
record Window(double from, double to) {
    static Window read(Section expect) {
        double from = expect.number("after_s", 0, Simulation.LONGEST_SECONDS, 0);
        return new Window(
                from, expect.number("before_s", from, Simulation.LONGEST_SECONDS, Simulation.LONGEST_SECONDS));
    }

    boolean holds(double t) {
        return t >= from && t <= to;
    }

    @Override
    public String toString() {
        return (from > 0 ? " after " + Numbers.plain(from) + " s" : "")
                + (to < Simulation.LONGEST_SECONDS ? " before " + Numbers.plain(to) + " s" : "");
    }
}
