package spindle.modes.internal;

import java.util.List;
import java.util.Map;

/**
 * One mode as its author writes it. Conditions are terms joined by {@code and}, and name their limits.
 *
 * @param entry the condition for starting; empty if there is none
 * @param exits each {@code CONDITION: OUTCOME}; the first that holds ends the mode
 * @param timerSeconds to be multiplied by the prescaler; zero for no timer
 * @param keepsTime whether the timer goes on from where it was after a WAIT, instead of starting again
 * @param fallbacks tried in order when a sensor has kept this mode waiting too long
 */
public record ModeSpec(
        String name,
        int id,
        Action action,
        String entry,
        List<String> exits,
        Map<String, Double> limits,
        double timerSeconds,
        long prescaler,
        boolean keepsTime,
        String next,
        String failure,
        List<String> fallbacks,
        Map<Hook, List<String>> hooks) {}
