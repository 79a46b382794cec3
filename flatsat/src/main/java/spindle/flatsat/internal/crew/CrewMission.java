package spindle.flatsat.internal.crew;

import java.util.List;
import java.util.SplittableRandom;
import spindle.app.internal.toml.InvalidFileException;

/**
 * Two minutes of crashes, restarts, pauses, hand-overs and a failing coordination link, made from a seed, under a
 * stream of commands and of their replays.
 *
 * @param broken the rules that did not hold
 * @param unheardEpochs how often the epoch went back because its computer had been down for all of a later one
 * @param story what happened, a line for each fault and event
 */
public record CrewMission(List<String> broken, int takeOvers, int unheardEpochs, List<String> story) {
    private static final double FAULT_SECONDS = 100;
    private static final double CALM_SECONDS = 30;

    public static CrewMission fly(int computers, long seed) throws InvalidFileException {
        Crew crew = new Crew(computers, seed);
        SplittableRandom random = crew.random.split();
        crew.members.forEach(member -> member.kill(random.nextLong(2_000_000_000)));
        crew.run(6);
        for (int number = 1; crew.nanos() / 1e9 < FAULT_SECONDS; number++) {
            crew.command("param set user.n " + number);
            crew.run(random.nextBoolean() ? random.nextDouble(0.1) : random.nextDouble(2));
            if (random.nextInt(3) == 0) {
                fault(crew, random);
            }
            crew.run(random.nextDouble(2));
            if (random.nextBoolean()) {
                crew.replayCommands();
            }
        }
        crew.network.mend();
        crew.run(CALM_SECONDS);
        crew.command("noop");
        crew.run(1);
        boolean settled = crew.done.contains("noop")
                && crew.members.stream()
                        .allMatch(member -> Boolean.TRUE.equals(crew.value("computer." + member.node + ".up_to_date")));
        if (!settled) {
            crew.breaks("once the faults stop, one computer is in control and the others are up to date");
        }
        return new CrewMission(List.copyOf(crew.broken), crew.takeOvers, crew.unheardEpochs, crew.story);
    }

    private static void fault(Crew crew, SplittableRandom random) {
        Member any = crew.members.get(random.nextInt(crew.members.size()));
        Member victim = random.nextBoolean() ? any : crew.leader().orElse(any);
        switch (random.nextInt(10)) {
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
            default -> {
                crew.note("the link is mended");
                crew.network.mend();
            }
        }
    }
}
