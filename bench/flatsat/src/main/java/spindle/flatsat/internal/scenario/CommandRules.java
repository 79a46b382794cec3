package spindle.flatsat.internal.scenario;

import static spindle.flatsat.internal.scenario.FaultHistory.NEVER;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.flatsat.internal.bench.RadioRig;
import spindle.link.internal.Ack;
import spindle.link.internal.CommandGate;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.Event;

/** The rules for commands: what flight's answers promise is held against the disk, the transmitter and what was sent. */
final class CommandRules {
    private CommandRules() {}

    static List<Invariant> of(Evidence evidence) {
        return List.of(new Once(evidence), new Kept(evidence), new Inhibited(evidence));
    }

    /** An answer that says "but" has not promised that the change is on the disk. */
    private static boolean confirms(Ack ack, String beginning) {
        return ack.status() == Ack.Status.DONE
                && Station.normalized(ack.command()).startsWith(beginning)
                && !String.valueOf(ack.reason()).contains("; but ");
    }

    /** A command that is sent again with the nonce is still one command, so runs are counted by their text too. */
    private static final class Once extends Invariant {
        // Far more than a replay reaches back.
        private static final int REMEMBERED = 500;

        private final Set<Long> counters = new LinkedHashSet<>();
        private final Map<String, Integer> notYetRun = new HashMap<>();

        Once(Evidence evidence) {
            super(Rule.COMMAND_RUNS_ONCE, evidence);
        }

        @Override
        public void commanded(double t, String words) {
            notYetRun.merge(words, 1, Integer::sum);
        }

        @Override
        public void ack(double t, Ack ack) {
            if (ack.status() != Ack.Status.ACCEPTED) {
                return;
            }
            Integer left = notYetRun.computeIfPresent(Station.normalized(ack.command()), (words, count) -> count - 1);
            if (!counters.add(ack.counter().orElse(0)) || (left != null && left < 0)) {
                breach(t, ack.command() + " ran again");
            }
            if (counters.size() > REMEMBERED) {
                counters.remove(counters.iterator().next());
            }
        }
    }

    /** The disk's bytes must hold each value whenever the program stops, and the next start must use it. */
    private static final class Kept extends Invariant {
        private record Promise(String value, String answer) {}

        private static final Pattern CHANGES_OTHERS =
                Pattern.compile("(param|adcs|orbit|sensor) (?!get|list|save|set ).*");

        private final Map<String, Promise> confirmed = new HashMap<>();
        private final Map<String, String> lastSent = new HashMap<>();
        private Map<String, Promise> atStart = Map.of();
        private boolean unreadable;

        Kept(Evidence evidence) {
            super(Rule.PARAMETERS_KEPT, evidence);
        }

        @Override
        public void commanded(double t, String words) {
            String[] parts = words.split(" ", 4);
            if (parts.length == 4 && words.startsWith("param set ")) {
                confirmed.keySet().removeIf(key -> key.startsWith(parts[2]));
                lastSent.put(parts[2], words);
            } else if (CHANGES_OTHERS.matcher(words).matches()) {
                confirmed.clear();
                lastSent.clear();
            }
        }

        @Override
        public void ack(double t, Ack ack) {
            String words = Station.normalized(ack.command());
            if (ack.status() == Ack.Status.ACCEPTED) {
                commanded(t, words);
            } else if (confirms(ack, "param set ") && lastSent.containsValue(words)) {
                String[] parts = words.split(" ", 4);
                confirmed.put(parts[2], new Promise(parts[3], String.valueOf(ack.reason())));
            }
        }

        @Override
        public void event(double t, Event event) {
            if (event.name().equals("param.rolled_back")) {
                confirmed.remove(Station.normalized(event.data().get("key")));
            }
        }

        @Override
        public void stopped(double t) {
            Map<String, String> stored = readDisk();
            // A start that has not lasted may have rolled the parameters back, and not said so yet.
            if (!unreadable && atStart.isEmpty()) {
                confirmed.forEach((key, promise) -> {
                    if (!Station.normalized(stored.get(key)).equals(promise.value())) {
                        breach(t, "the disk lacked " + key + " = " + promise.value());
                    }
                });
            }
        }

        @Override
        public void faultChanged(double t, FaultCatalogue.Named fault, boolean injected) {
            if (!history.running()) {
                readDisk();
            }
        }

        @Override
        public void started(double t, Flight flight) {
            if (unreadable) {
                confirmed.clear();
            }
            atStart = new HashMap<>(confirmed);
        }

        @Override
        public void inspect(double t) {
            Flight flight = bench.computer().flight().orElse(null);
            exempt(t, Exemption.RECORD_LOST, unreadable && t <= history.startedAt() + 1);
            if (flight == null || atStart.isEmpty() || t <= history.startedAt() || evidence.stalled(t, "downlink")) {
                return;
            }
            atStart.forEach((key, promise) -> {
                boolean used = flight.dictionary().parameters().stream()
                        .anyMatch(
                                each -> (promise.answer() + ",").startsWith(each.name() + " = " + each.value() + ","));
                if (!used
                        && promise.equals(confirmed.get(key))
                        && promise.answer().contains(" = ")) {
                    breach(t, "the start lacked " + key + " = " + promise.value());
                }
            });
            atStart = Map.of();
        }

        private Map<String, String> readDisk() {
            Optional<Fields> record = evidence.stored("parameters");
            unreadable = !confirmed.isEmpty() && record.isEmpty() && history.ever("disk-missing", "disk-damage");
            return record.map(fields -> fields.under("current.")).orElse(Map.of());
        }
    }

    private static final class Inhibited extends Invariant {
        private static final String ENABLE = "transmit enable";
        private static final double KEY_SECONDS = 1;

        private boolean inhibited;
        private double allowedUntil = NEVER;
        private double enableSentAt = NEVER;
        private double beaconUntil = NEVER;
        private boolean doubtOver;

        Inhibited(Evidence evidence) {
            super(Rule.INHIBIT_KEPT, evidence);
        }

        private double offSeconds() {
            return KEY_SECONDS + bench.radio().map(RadioRig::heldSeconds).orElse(0.0);
        }

        @Override
        public void commanded(double t, String words) {
            enableSentAt = words.equals(ENABLE) ? t : enableSentAt;
        }

        @Override
        public void ack(double t, Ack ack) {
            boolean enable = Station.normalized(ack.command()).equals(ENABLE);
            if (confirms(ack, "transmit inhibit")
                    && String.valueOf(ack.reason()).contains("INHIBIT")) {
                allowedUntil = inhibited ? allowedUntil : t + offSeconds();
                inhibited = true;
            } else if (enable && ack.status() == Ack.Status.ACCEPTED) {
                inhibited = false;
            } else if (enable && String.valueOf(ack.reason()).startsWith(CommandGate.NONCE_REQUIRED)) {
                beaconUntil =
                        t + bench.config().survival().modes().longestBeacon().toSeconds() + 2 * KEY_SECONDS;
            }
        }

        @Override
        public void event(double t, Event event) {
            inhibited &= !(event.name().equals("command.done")
                    && Station.normalized(event.data().get("command")).equals(ENABLE));
        }

        @Override
        public void stopped(double t) {
            doubtOver = false;
        }

        @Override
        public void inspect(double t) {
            if (!inhibited) {
                return;
            }
            // An enable may have run whose answer a stalled downlink has kept back.
            inhibited = !(t - enableSentAt <= 1 && evidence.stalled(t, "downlink"));
            doubtOver |= history.running()
                    && t + 1 - history.startedAt() >= evidence.deadlines().inhibitDoubt()
                    && history.throughout(history.startedAt(), "disk-missing");
            boolean sent = evidence.transmitter().lastOnAt() > allowedUntil;
            if (exempt(t, Exemption.INHIBIT_UNKNOWN, doubtOver) && sent) {
                uncovered(t, "a start that could not read the disk began to transmit");
            }
            if (doubtOver || exempt(t, Exemption.NONCE_BEACON, t <= beaconUntil)) {
                allowedUntil = t + offSeconds();
            } else if (sent && inhibited) {
                breach(t, "the transmitter was on");
            }
        }
    }
}
