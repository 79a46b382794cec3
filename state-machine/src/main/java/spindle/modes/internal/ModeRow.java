package spindle.modes.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One row of the payload table, with its conditions read. */
public record ModeRow(ModeSpec spec, List<Condition> entry, List<Exit> exits) {
    /** A way out of a mode, when all of some terms hold. */
    public record Exit(List<Condition> when, Outcome outcome) {
        public String words() {
            return when.stream().map(Condition::words).collect(Collectors.joining(" and "));
        }
    }

    /**
     * What keeps a mode from starting.
     *
     * @param bySensor whether a sensor or other equipment is at least part of it
     */
    record Obstacle(String words, boolean bySensor) {}

    /** How a mode ends. */
    record End(Outcome outcome, String why) {}

    /** Reads the conditions, or throws an IllegalArgumentException. */
    public static ModeRow of(ModeSpec spec) {
        ToDoubleFunction<String> limits = name -> Optional.ofNullable(
                        spec.limits().get(name))
                .orElseThrow(() -> new IllegalArgumentException("mode " + spec.name() + " has no limit " + name));
        return new ModeRow(
                spec,
                ConditionText.terms(spec.entry(), limits),
                spec.exits().stream()
                        .map(text -> ConditionText.exit(text, limits))
                        .toList());
    }

    public String name() {
        return spec.name();
    }

    /** Returns zero for a mode with no timer. */
    public long timerNanos() {
        return Math.round(spec.timerSeconds() * (double) spec.prescaler() * 1e9);
    }

    Optional<Obstacle> obstacle(Situation situation) {
        if (situation.hold().isPresent()) {
            return situation.hold().map(words -> new Obstacle(words, false));
        }
        if (situation.lacks(spec.action()).isPresent()) {
            return situation.lacks(spec.action()).map(words -> new Obstacle(words + ", not configured", true));
        }
        Set<String> wanted = new LinkedHashSet<>();
        for (Condition term : entry) {
            if (term.applies(situation)
                    && !term.holds(situation, false)
                    && term.invalid(situation).isEmpty()) {
                wanted.add(term.words());
            }
        }
        int sound = wanted.size();
        situation.unfit(spec.action()).ifPresent(wanted::add);
        // A mode that an invalid measurement would end at once does not start, or it would flap.
        Stream.concat(entry.stream(), exits.stream().flatMap(exit -> exit.when().stream()))
                .forEach(term ->
                        term.invalid(situation).ifPresent(quantity -> wanted.add("a valid " + quantity.words())));
        return wanted.isEmpty()
                ? Optional.empty()
                : Optional.of(new Obstacle(String.join(" and ", wanted), wanted.size() > sound));
    }

    Optional<End> end(Situation situation, boolean timerOut) {
        for (Exit exit : exits) {
            boolean applies = false;
            boolean holds = true;
            for (Condition term : exit.when()) {
                if (!(term instanceof Condition.Lost) && term.invalid(situation).isPresent()) {
                    return term.invalid(situation)
                            .map(quantity -> new End(Outcome.WAIT, quantity.words() + " is invalid"));
                }
                applies |= term.applies(situation);
                holds &= !term.applies(situation) || term.holds(situation, timerOut);
            }
            if (applies && holds) {
                return Optional.of(new End(exit.outcome(), exit.words()));
            }
        }
        return situation
                .finish(spec.action())
                .map(finish -> new End(finish.outcome(), finish.why()))
                .or(() -> situation.unfit(spec.action()).map(what -> new End(Outcome.WAIT, "it needs " + what)));
    }
}
