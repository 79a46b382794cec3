package spindle.modes.internal;

import java.math.BigDecimal;
import java.util.Optional;

/** One term of a mode's condition. */
public sealed interface Condition {
    /** Returns whether it holds. No term holds on an invalid measurement. */
    boolean holds(Situation situation, boolean timerOut);

    /** Returns the words for it, such as {@code battery > 10 V}. */
    String words();

    /** Returns the measurement that it depends on, if any. */
    Optional<Quantity> needs();

    /** Returns whether the spacecraft has what this term is about. If not, the term is left out. */
    default boolean applies(Situation situation) {
        return needs().map(situation::measures).orElse(true);
    }

    /** Returns the measurement that it depends on, if that is invalid. */
    default Optional<Quantity> invalid(Situation situation) {
        return needs().filter(quantity -> situation.measures(quantity) && Double.isNaN(situation.value(quantity)));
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
        public Optional<Quantity> needs() {
            return Optional.of(quantity);
        }
    }

    /** A measurement is invalid. */
    record Lost(Quantity quantity) implements Condition {
        @Override
        public boolean holds(Situation situation, boolean timerOut) {
            return invalid(situation).isPresent();
        }

        @Override
        public String words() {
            return quantity.words() + " is invalid";
        }

        @Override
        public Optional<Quantity> needs() {
            return Optional.of(quantity);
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

        @Override
        public Optional<Quantity> needs() {
            return Optional.empty();
        }
    }
}
