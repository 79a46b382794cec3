package spindle.flatsat.internal.crew;

import java.util.List;
import java.util.SplittableRandom;
import spindle.settings.internal.InvalidFileException;

/**
 * Two minutes of crashes, restarts, pauses, hand-overs and a failing coordination link, made from a seed, under a
 * stream of commands and of their replays.
 *
 * @param violations the rules that did not hold, each once
 * @param olderEpochs how often the epoch went back because its computer had been down for all of a later one
 * @param story what happened, a line for each fault and event
 */
public record CrewMission(List<CrewRule.Violation> violations, int takeOvers, int olderEpochs, List<String> story) {
    private static final double FAULT_SECONDS = 100;
    private static final double CALM_SECONDS = 30;
    private static final long FAST_CLOCK_MICROS = 1_780_272_000_000_000L;

    public static CrewMission fly(int computers, long seed) throws InvalidFileException {
        Crew crew = new Crew(computers, seed);
        SplittableRandom random = crew.random.split();
        crew.members.forEach(member -> member.kill(random.nextLong(2_000_000_000)));
        crew.run(6);
        for (int number = 1; crew.nanos() / 1e9 < FAULT_SECONDS; number++) {
            if (random.nextBoolean()) {
                crew.command("param set user.n " + number);
            } else {
                crew.commandBlind("param set user.n " + number);
            }
            crew.run(random.nextBoolean() ? random.nextDouble(0.1) : random.nextDouble(2));
            if (random.nextInt(3) == 0) {
                fault(crew, random);
            }
            crew.run(random.nextDouble(2));
            if (random.nextBoolean()) {
                crew.replayCommands();
            }
        }
        return settle(crew);
    }

    /** Returns the violations for a reader. */
    public List<String> broken() {
        return violations.stream().map(CrewRule.Violation::line).toList();
    }

    /** Returns 1 if the epoch went back and the ground was not told, which is a violation too, and else 0. */
    public int unheardEpochs() {
        return (int) violations.stream()
                .filter(it -> it.rule() == CrewRule.OLDER_EPOCH_IS_ANNOUNCED)
                .count();
    }

    /** Ends the faults, and gives the verdict once the computers have had time to recover. */
    static CrewMission settle(Crew crew) {
        crew.network.mend();
        crew.run(CALM_SECONDS);
        crew.command("noop");
        crew.run(1);
        boolean settled = crew.done.contains("noop")
                && crew.epochs.inHighestEpoch()
                && crew.members.stream()
                        .allMatch(member -> Boolean.TRUE.equals(crew.value("computer." + member.node + ".up_to_date")));
        if (!settled) {
            crew.breaks(CrewRule.SETTLES, "not after " + (int) CALM_SECONDS + " s");
        }
        return new CrewMission(List.copyOf(crew.broken), crew.takeOvers, crew.epochs.olderEpochs, crew.story);
    }

    private static void fault(Crew crew, SplittableRandom random) {
        Member any = crew.members.get(random.nextInt(crew.members.size()));
        Member victim = random.nextBoolean() ? any : crew.leader().orElse(any);
        switch (random.nextInt(11)) {
            case 0, 1 -> {
                crew.note("computer " + victim.node + " crashes");
                victim.kill(random.nextLong(1_000_000_000, 15_000_000_000L));
            }
            case 2 -> {
                crew.note("computer " + victim.node + " restarts");
                victim.restartAsked = true;
            }
            case 3 -> {
                long nanos = random.nextLong(random.nextBoolean() ? 1_500_000_000 : 6_000_000_000L);
                crew.note("computer " + victim.node + " pauses for " + nanos / 1_000_000 + " ms");
                victim.pause(nanos);
            }
            case 4 -> {
                crew.command("arm obc hand-over");
                crew.command("obc hand-over " + any.node);
            }
            case 5 -> {
                crew.note("the link loses and delays messages");
                crew.network.degrade(random.nextDouble(0.7), random.nextLong(500_000_000));
            }
            case 6 -> {
                boolean both = random.nextBoolean();
                crew.note("the link from " + victim.node + " is cut" + (both ? ", and that to it" : ""));
                for (Member other : crew.members) {
                    crew.network.cut(victim.node, other.node);
                    crew.network.cut(both ? other.node : victim.node, victim.node);
                }
            }
            case 7 -> {
                crew.note("old coordination messages are replayed");
                crew.network.replay();
            }
            case 8 -> {
                long counter = random.nextBoolean() ? -1 - random.nextInt(3) : crew.nanos() / 1000 + FAST_CLOCK_MICROS;
                crew.note("another station sends the counter " + Long.toUnsignedString(counter));
                crew.commandBlind("param set user.other 1", counter);
            }
            default -> {
                crew.note("the link is mended");
                crew.network.mend();
            }
        }
    }
}
