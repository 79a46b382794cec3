package spindle.flatsat.internal.scenario;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.bench.Bench;
import spindle.link.internal.Ack;
import spindle.link.internal.CommandGate;
import spindle.telemetry.internal.Event;

/** The rules for commands and what they confirm, held against what the ground has been told. */
final class CommandRules {
    private CommandRules() {}

    static List<Check> of(Bench bench) {
        return List.of(new Once(), new Kept(bench), new Inhibited(bench));
    }

    /** Returns whether a start says that both copies of a record are gone. */
    private static boolean lost(Event event, String record) {
        return event.name().equals("storage.problem")
                && String.valueOf(event.data().get("reason")).startsWith("defaults are used, since " + record + ".");
    }

    private static boolean confirms(Ack ack, String beginning) {
        return ack.status() == Ack.Status.DONE
                && String.valueOf(ack.command()).toLowerCase(Locale.ROOT).startsWith(beginning)
                && !String.valueOf(ack.reason()).contains("; but ");
    }

    private static final class Once extends Invariant {
        // Far more than a replay reaches back.
        private static final int REMEMBERED = 500;

        private final Set<Long> run = new LinkedHashSet<>();
        private final Set<Long> runWithNonce = new HashSet<>();
        private final Set<Long> unwritten = new HashSet<>();

        Once() {
            super("no command runs twice");
        }

        @Override
        public void event(double t, Event event) {
            if (event.name().equals("obc.start")) {
                runWithNonce.addAll(unwritten);
                unwritten.clear();
            }
        }

        @Override
        public void ack(double t, Ack ack) {
            long counter = ack.counter().orElse(0);
            if (String.valueOf(ack.reason())
                            .startsWith(CommandGate.NONCE_REQUIRED + "the command counter cannot be written")
                    && !run.contains(counter)) {
                unwritten.add(counter);
            } else if (ack.status() == Ack.Status.ACCEPTED && !run.add(counter)) {
                if (runWithNonce.remove(counter)) {
                    uncovered(
                            t,
                            "the copy of " + ack.command()
                                    + " that a failed disk had refused was replayed to a later start");
                } else {
                    broken(t, ack.command() + " ran again");
                }
            }
            if (run.size() > REMEMBERED) {
                run.remove(run.iterator().next());
            }
        }
    }

    private static final class Kept extends Invariant {
        private final Bench bench;
        private final Map<String, String> confirmed = new HashMap<>();
        private Map<String, String> atStart = Map.of();
        private double startedAt = Double.POSITIVE_INFINITY;

        Kept(Bench bench) {
            super("no parameter that was confirmed is lost, while one copy of it is sound");
            this.bench = bench;
        }

        @Override
        public void ack(double t, Ack ack) {
            String[] words =
                    String.valueOf(ack.command()).toLowerCase(Locale.ROOT).split("\\s+", 4);
            if (ack.status() == Ack.Status.ACCEPTED && words.length == 4 && words[0].equals("param")) {
                confirmed.keySet().removeIf(key -> key.startsWith(words[2]));
            } else if (ack.status() == Ack.Status.ACCEPTED
                    && words[0].matches("param|adcs|orbit")
                    && !words[1].matches("get|list|save")) {
                confirmed.clear();
            } else if (confirms(ack, "param set")
                    && String.valueOf(ack.reason()).contains(" = ")) {
                confirmed.put(words[2], String.valueOf(ack.reason()).replace(", from the next start", ""));
            }
        }

        @Override
        public void event(double t, Event event) {
            startedAt = event.name().equals("obc.start") ? t : startedAt;
            if (lost(event, "parameters") || event.name().equals("param.rolled_back")) {
                confirmed.clear();
            }

            atStart = event.name().equals("obc.start") ? new HashMap<>(confirmed) : atStart;
        }

        @Override
        public void truth(double t, List<@Nullable Object> values) {
            if (t > startedAt && bench.computer().flight().isPresent()) {
                startedAt = Double.POSITIVE_INFINITY;
                List<String> found = bench.computer().flight().get().dictionary().parameters().stream()
                        .map(each -> each.name() + " = " + each.value())
                        .toList();
                atStart.values().stream()
                        .filter(line -> confirmed.containsValue(line) && !found.contains(line))
                        .forEach(line -> broken(t, "the start lacks " + line));
            }
        }
    }

    private static final class Inhibited extends Invariant {
        private final Bench bench;
        private boolean inhibited;

        Inhibited(Bench bench) {
            super("nothing is transmitted under an inhibit that was confirmed, while one copy of it is sound");
            this.bench = bench;
        }

        @Override
        public void ack(double t, Ack ack) {
            inhibited |= confirms(ack, "transmit inhibit")
                    && String.valueOf(ack.reason()).contains("INHIBIT");
            inhibited &= !(ack.status() == Ack.Status.ACCEPTED
                    && String.valueOf(ack.command()).toLowerCase(Locale.ROOT).matches("transmit\\s+enable"));
        }

        @Override
        public void event(double t, Event event) {
            if (inhibited && lost(event, "spacecraft")) {
                inhibited = false;
                uncovered(t, "a start could read neither copy of the inhibit");
            }
            inhibited &= !(event.name().equals("command.done")
                    && "transmit enable".equals(event.data().get("command")));
        }

        @Override
        public void truth(double t, List<@Nullable Object> values) {
            if (inhibited
                    && bench.computer().transmitting()
                    && bench.computer().stamp().millis() > 0) {
                broken(t, "the transmitter was on");
            }
        }
    }
}
