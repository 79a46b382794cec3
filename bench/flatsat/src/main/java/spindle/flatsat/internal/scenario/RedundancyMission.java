package spindle.flatsat.internal.scenario;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import spindle.flatsat.internal.bench.Computer;
import spindle.settings.internal.InvalidFileException;

/**
 * Two minutes of crashes, restarts, pauses, hand-overs and a failing coordination link, made from a seed, under a
 * stream of commands and of their replays.
 *
 * @param violations the rules that did not hold, each once
 * @param olderEpochs how often the epoch went back because its computer had been down for all of a later one
 * @param story what happened, a line for each fault and event
 */
public record RedundancyMission(
        List<RedundancyRule.Violation> violations, int takeOvers, int olderEpochs, List<String> story) {
    private static final double FAULT_SECONDS = 100;
    private static final double CALM_SECONDS = 30;
    private static final long FAST_CLOCK_MICROS = 1_780_272_000_000_000L;

    public static RedundancyMission fly(int computers, long seed) throws InvalidFileException, IOException {
        RedundancyRun rig = new RedundancyRun(computers, seed);
        SplittableRandom random = new SplittableRandom(~seed);
        rig.bench.computers().forEach(computer -> computer.powerCycle(random.nextLong(2_000_000_000)));
        rig.run(6);
        for (int number = 1; rig.bench.nanos() / 1e9 < FAULT_SECONDS; number++) {
            if (random.nextBoolean()) {
                rig.command("param set user.n " + number);
            } else {
                rig.station.ground().sendBlind("param set user.n " + number);
            }
            rig.run(random.nextBoolean() ? random.nextDouble(0.1) : random.nextDouble(2));
            if (random.nextInt(3) == 0) {
                fault(rig, random);
            }
            rig.run(random.nextDouble(2));
            if (random.nextBoolean()) {
                rig.station.ground().replay();
            }
        }
        return settle(rig);
    }

    /** Returns the violations for a reader. */
    public List<String> broken() {
        return violations.stream().map(RedundancyRule.Violation::line).toList();
    }

    /** Ends the faults, and gives the verdict once the computers have had time to recover. */
    static RedundancyMission settle(RedundancyRun rig) throws IOException {
        rig.bench.network().mend();
        rig.run(CALM_SECONDS);
        rig.command("noop");
        rig.run(1);
        boolean settled = rig.done.contains("noop")
                && rig.epochs.inHighestEpoch()
                && rig.bench.computers().stream()
                        .allMatch(computer ->
                                Boolean.TRUE.equals(rig.value("computer." + computer.node() + ".up_to_date")));
        if (!settled) {
            rig.breaks(RedundancyRule.SETTLES, "not after " + (int) CALM_SECONDS + " s");
        }
        return new RedundancyMission(
                List.copyOf(rig.broken), rig.drivers.takeOvers(), rig.epochs.olderEpochs, rig.story);
    }

    private static void fault(RedundancyRun rig, SplittableRandom random) {
        Computer any =
                rig.bench.computers().get(random.nextInt(rig.bench.computers().size()));
        Computer victim = random.nextBoolean() ? any : rig.leader().orElse(any);
        switch (random.nextInt(11)) {
            case 0, 1 -> {
                rig.note("computer " + victim.node() + " crashes");
                victim.powerCycle(random.nextLong(1_000_000_000, 15_000_000_000L));
            }
            case 2 -> {
                rig.note("computer " + victim.node() + " restarts");
                victim.askRestart();
            }
            case 3 -> {
                long nanos = random.nextLong(random.nextBoolean() ? 1_500_000_000 : 6_000_000_000L);
                rig.note("computer " + victim.node() + " pauses for " + nanos / 1_000_000 + " ms");
                victim.pause(nanos);
            }
            case 4 -> {
                rig.command("arm obc hand-over");
                rig.command("obc hand-over " + any.node());
            }
            case 5 -> {
                rig.note("the link loses and delays messages");
                rig.bench.network().degrade(random.nextDouble(0.7), random.nextLong(500_000_000));
            }
            case 6 -> {
                boolean both = random.nextBoolean();
                rig.note("the link from " + victim.node() + " is cut" + (both ? ", and that to it" : ""));
                for (Computer other : rig.bench.computers()) {
                    rig.bench.network().cut(victim.node(), other.node());
                    rig.bench.network().cut(both ? other.node() : victim.node(), victim.node());
                }
            }
            case 7 -> {
                rig.note("old coordination messages are replayed");
                rig.bench.network().replay();
            }
            case 8 -> {
                long counter =
                        random.nextBoolean() ? -1 - random.nextInt(3) : rig.bench.nanos() / 1000 + FAST_CLOCK_MICROS;
                rig.note("another station sends the counter " + Long.toUnsignedString(counter));
                rig.station.ground().sendBlind("param set user.other 1", counter);
            }
            default -> {
                rig.note("the link is mended");
                rig.bench.network().mend();
            }
        }
    }
}
