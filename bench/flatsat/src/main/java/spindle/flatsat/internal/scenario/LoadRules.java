package spindle.flatsat.internal.scenario;

import static spindle.flatsat.internal.scenario.FaultHistory.NEVER;
import static spindle.flatsat.internal.scenario.ValueExpectation.brief;

import java.util.Arrays;
import java.util.List;
import spindle.modes.internal.Action;
import spindle.settings.internal.Numbers;

/** The rules for what must be off, held against the currents in the bench's coils and wires, and its switches. */
final class LoadRules {
    private LoadRules() {}

    static List<Invariant> of(Evidence evidence) {
        return List.of(new CoilsOff(evidence), new BurnWiresOff(evidence), new StowedAndOff(evidence));
    }

    private static final class CoilsOff extends Invariant {
        // DIAGNOSTIC holds a coil longest.
        private static final double LONGEST_SECONDS = 15;

        private double excusedAt = NEVER;

        CoilsOff(Evidence evidence) {
            super(Rule.COILS_OFF, evidence);
        }

        @Override
        public void inspect(double t) {
            if (exempt(t, Exemption.MANUAL_MODE, evidence.orders().payload() == Action.MANUAL)
                    || exempt(t, Exemption.PROGRAM_STALLED, evidence.stalled(t, "devices", "adcs"))) {
                excusedAt = t;
            }
            double on = Math.min(bench.coils().onSeconds(), t - excusedAt);
            if (on > LONGEST_SECONDS) {
                String duty = Arrays.toString(bench.coils().duty().toArray());
                breach(t, "the coils had been at " + duty + " for " + brief(on) + " s", on, LONGEST_SECONDS);
            }
        }
    }

    private static final class BurnWiresOff extends Invariant {
        private static final double MARGIN_SECONDS = 3;

        private final double[] offAt = new double[bench.release().items().size()];
        private double commandedUntil = NEVER;

        BurnWiresOff(Evidence evidence) {
            super(Rule.BURN_WIRES_OFF, evidence);
        }

        @Override
        public void commanded(double t, String words) {
            if (words.startsWith("deploy burn ")) {
                double seconds = Numbers.real(words.substring(words.lastIndexOf(' ') + 1))
                        .orElse(0);
                commandedUntil = Math.max(commandedUntil, t + seconds + MARGIN_SECONDS);
            }
        }

        @Override
        public void inspect(double t) {
            double most = evidence.deadlines().burn() + MARGIN_SECONDS;
            for (int i = 0; i < offAt.length; i++) {
                if ((bench.release().burning() >>> i & 1) == 0) {
                    offAt[i] = t;
                } else if (exempt(t, Exemption.COMPUTER_OFF, !history.running() && history.lostPower())
                        || exempt(t, Exemption.PROGRAM_STALLED, evidence.stalled(t, "deployment"))
                        || exempt(t, Exemption.COMMANDED, t <= commandedUntil)) {
                    // A wire has a supply of its own. Once flight can act again, it has only the margin.
                    offAt[i] = Math.max(offAt[i], t - evidence.deadlines().burn());
                } else if (t - offAt[i] > most) {
                    breach(t, "the wire of " + bench.release().items().get(i) + " was still on", t - offAt[i], most);
                }
            }
        }
    }

    private static final class StowedAndOff extends Invariant {
        private static final double KEY_SECONDS = 2;

        private final WheelControl wheels = evidence.wheels();
        private final Stowage stowage = evidence.stowage();
        // The bench begins with its wheels powered, so each may be on until flight has had time to stop it.
        private final boolean[] seenOff = new boolean[wheels.count()];
        private final double[] excusedAt = new double[wheels.count()];
        private double freeAt = NEVER;
        private boolean burnCommanded;

        StowedAndOff(Evidence evidence) {
            super(Rule.STOWED_AND_OFF, evidence);
        }

        @Override
        public void commanded(double t, String words) {
            burnCommanded |= words.startsWith("deploy burn ");
        }

        @Override
        public void inspect(double t) {
            if (!stowage.stowed(t)) {
                return;
            }
            boolean waiting = t < evidence.deadlines().releaseWait();
            if (waiting && bench.release().burning() != 0 && !exempt(t, Exemption.COMMANDED, burnCommanded)) {
                breach(t, "a burn wire was on in the wait");
            }
            if (exempt(t, Exemption.GROUND_TEST, stowage.groundTest())
                    || exempt(t, Exemption.COMMANDED, stowage.declaredInOrbit())
                    || exempt(t, Exemption.RELEASE_BUS_DEAD, stowage.unburnable())
                    || exempt(t, Exemption.FALSE_RELEASE, !waiting && stowage.falseRelease())) {
                freeAt = t + KEY_SECONDS;
                Arrays.fill(seenOff, false);
                Arrays.fill(excusedAt, t);
                return;
            }
            if (evidence.transmitter().lastOnAt() > freeAt) {
                breach(t, "the transmitter was on");
            }
            if (bench.coils().lastDrivenSeconds() > freeAt) {
                breach(t, "a coil was on");
            }
            for (int i = 0; i < seenOff.length; i++) {
                judgeWheel(t, i);
            }
        }

        private void judgeWheel(double t, int wheel) {
            if (!wheels.on(wheel)) {
                seenOff[wheel] |= t > 0;
            } else if (seenOff[wheel]) {
                breach(t, wheels.name(wheel) + " was switched on");
            } else if (exempt(t, Exemption.COMPUTER_OFF, !history.running())
                    || exempt(t, Exemption.PROGRAM_STALLED, evidence.stalled(t, "wheels", "adcs", "deployment"))
                    || exempt(t, wheels.lost(t, wheel))) {
                excusedAt[wheel] = t;
            } else if (t - excusedAt[wheel] > wheels.stopSeconds(wheel)) {
                breach(
                        t,
                        wheels.name(wheel) + " had not been switched off",
                        t - excusedAt[wheel],
                        wheels.stopSeconds(wheel));
            }
        }
    }
}
