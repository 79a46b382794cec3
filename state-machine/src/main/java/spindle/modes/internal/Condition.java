package spindle.modes.internal;

import java.math.BigDecimal;
import java.util.Optional;

/** One test in a mode's row. */
public sealed interface Condition {
    /** Returns whether it holds. No condition holds on an invalid measurement. */
    boolean holds(Situation situation, boolean timerOut);

    /** Returns the words for it, such as {@code battery > 10 V}. */
    String words();

    /** Returns the measurement that it depends on, if that is invalid. */
    default Optional<Quantity> invalid(Situation situation) {
        return Optional.empty();
    }

    static Condition above(Quantity quantity, double limit) {
        return new Threshold(quantity, true, limit);
    }

    static Condition below(Quantity quantity, double limit) {
        return new Threshold(quantity, false, limit);
    }

    /** A measurement is strictly above, or strictly below, a limit. */
    record Threshold(Quantity quantity, boolean above, double limit) implements Condition {
        @Override
        public boolean holds(Situation situation, boolean timerOut) {
            double value = situation.value(quantity);
            return above ? value > limit : value < limit;
        }

        @Override
        public String words() {
            String number = BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString();
            return quantity.words() + (above ? " > " : " < ") + number + " " + quantity.unit();
        }

        @Override
        public Optional<Quantity> invalid(Situation situation) {
            return Double.isNaN(situation.value(quantity)) ? Optional.of(quantity) : Optional.empty();
        }
    }

    /** A measurement that the mode cannot work without is invalid. */
    record Lost(Quantity quantity) implements Condition {
        @Override
        public boolean holds(Situation situation, boolean timerOut) {
            return false;
        }

        @Override
        public String words() {
            return quantity.words() + " is invalid";
        }

        @Override
        public Optional<Quantity> invalid(Situation situation) {
            return Double.isNaN(situation.value(quantity)) ? Optional.of(quantity) : Optional.empty();
        }
    }

    /** The mode's timer has run out. */
    record TimerOut() implements Condition {
        @Override
        public boolean holds(Situation situation, boolean timerOut) {
            return timerOut;
        }

        @Override
        public String words() {
            return "timer ran out";
        }
    }
}
