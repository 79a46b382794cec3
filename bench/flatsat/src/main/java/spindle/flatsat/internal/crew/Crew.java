package spindle.flatsat.internal.crew;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.flight.Flight;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedCanBus;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.bench.WheelRig;
import spindle.flatsat.internal.uplink.SimulatedCommander;
import spindle.link.internal.Ack;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;
import spindle.scheduler.VirtualClock;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.telemetry.internal.Event;

/** Redundant computers on one wheel bus, with a ground that commands whichever listens, and the rules they are held to. */
final class Crew {
    static final CommandKey KEY = CommandKey.of(new byte[32]);

    private static final long SECOND = 1_000_000_000;
    private static final long LOOK_NANOS = SECOND / 10;
    private static final int REPLAYED = 20;

    record Start(int node, int number) {}

    final SplittableRandom random;
    final Network network;
    final EmulatedCanBus can = new EmulatedCanBus("can", 1_000_000);
    final Map<String, Boolean> lines = new HashMap<>();
    final List<Member> members = new ArrayList<>();
    final WheelRig wheels;
    final List<String> story = new ArrayList<>();
    final Set<CrewRule.Violation> broken = new LinkedHashSet<>();
    final Set<String> done = new HashSet<>();
    BiConsumer<Topic, byte[]> downlink = (topic, payload) -> {};
    int burning;
    int released;
    int takeOvers;
    final EpochRules epochs = new EpochRules(this);
    long droveNanos;

    private final VirtualClock clock = new VirtualClock(0);
    private final String id;
    private final Set<Start> superseded = new HashSet<>();
    private final List<byte[]> sent = new ArrayList<>();
    private final SimulatedCommander commander;
    private @Nullable Start driver;

    Crew(int computers, long seed, String... settings) throws InvalidFileException {
        random = new SplittableRandom(seed);
        network = new Network(computers, clock, random.split());
        Document first = document(1, computers, settings);
        FlightConfig config = FlightConfig.read(first);
        id = config.id();
        commander = new SimulatedCommander(id, KEY, 0, this::send);
        wheels = WheelRig.of(config.wheels(), first, List.of(100.0, -100.0, 100.0, -100.0), seed);
        for (int node = 1; node <= computers; node++) {
            members.add(new Member(
                    this,
                    node,
                    Configuration.read(document(node, computers, settings)),
                    ((EmulatedBus) wheels.bus("a")).addLink()));
        }
    }

    static @Nullable Object read(Flight flight, String channel) {
        return flight.dictionary().reader(channel).map(Supplier::get).orElse(null);
    }

    long nanos() {
        return clock.nanos();
    }

    /** Returns how long a computer takes to build its flight program. */
    long buildNanos() {
        return random.nextLong(SECOND / 5, SECOND);
    }

    Member member(int node) {
        return members.get(node - 1);
    }

    Optional<Member> leader() {
        return members.stream().filter(member -> member.flying().isPresent()).findFirst();
    }

    @Nullable
    Object value(String channel) {
        return leader().flatMap(Member::flying)
                .map(flight -> read(flight, channel))
                .orElse(null);
    }

    void run(double seconds) {
        long end = nanos() + Math.round(seconds * SECOND);
        while (nanos() < end) {
            long wait = Math.min(end - nanos(), LOOK_NANOS - nanos() % LOOK_NANOS);
            for (Member member : members) {
                wait = Math.min(wait, member.run());
            }
            clock.advanceTo(nanos() + wait);
            if (wait > 0 && nanos() % LOOK_NANOS == 0) {
                look();
            }
        }
    }

    void command(String text) {
        commander.expire();
        commander.send(text);
    }

    /** Sends a command with no nonce, which only the shared counter keeps from running twice. */
    void commandBlind(String text) {
        send(commander.signBlind(text));
    }

    /** Sends a command as a station with a wrong clock would. */
    void commandBlind(String text, long counter) {
        send(SignedCommand.sign(new Command(counter, OptionalLong.empty(), Optional.empty(), text), id, KEY));
    }

    /** Sends the last commands again, to every computer that listens. */
    void replayCommands() {
        sent.stream().skip(Math.max(0, sent.size() - REPLAYED)).forEach(this::deliver);
    }

    void note(String what) {
        story.add(String.format(Locale.ROOT, "%8.3f %s", nanos() / 1e9, what));
    }

    void breaks(CrewRule rule, String seen) {
        if (broken.stream().noneMatch(violation -> violation.rule() == rule)) {
            CrewRule.Violation violation = new CrewRule.Violation(rule, seen);
            broken.add(violation);
            note("BROKEN: " + violation.line());
        }
    }

    /** One that another has followed may switch things off as it ends, and do nothing else. */
    void drives(Member member, String what) {
        Start start = new Start(member.node, member.start);
        if (member.ending) {
            return;
        }
        if (superseded.contains(start)) {
            breaks(CrewRule.ONE_DRIVER, "computer " + member.node + " drove " + what);
        } else if (!start.equals(driver)) {
            if (driver != null) {
                superseded.add(driver);
                takeOvers++;
            }
            driver = start;
            droveNanos = nanos();
        }
    }

    void heard(Member member, Event event) {
        note("computer " + member.node + ": " + event.line());
        epochs.heard(event);
        if (event.name().equals("task.failed")) {
            breaks(CrewRule.NO_TASK_THROWS, event.data().toString());
        }
    }

    void heard(Member member, Ack ack) {
        String text = ack.command();
        if (text != null && ack.status() == Ack.Status.ACCEPTED) {
            drives(member, "a command");
            if (!done.add(ack.counter() + " " + text)) {
                breaks(CrewRule.COMMAND_RUNS_ONCE, text);
            }
        } else if (text != null && ack.status() == Ack.Status.DONE) {
            done.add(text);
        }
        commander.heard(ack);
    }

    /** The first start after this may be in an earlier epoch. */
    void forgetTime() {
        epochs.forget();
    }

    private void look() {
        wheels.wheels().forEach(wheel -> wheel.advanceTo(nanos()));
        leader().ifPresent(member -> {
            Start start = new Start(member.node, member.start);
            member.flying().filter(flight -> start.equals(driver)).ifPresent(flight -> epochs.look(start, flight));
        });
    }

    private void send(byte[] bytes) {
        sent.add(bytes);
        deliver(bytes);
    }

    private void deliver(byte[] bytes) {
        members.stream().map(member -> member.uplink).filter(Objects::nonNull).forEach(uplink -> uplink.accept(bytes));
    }

    private static Document document(int node, int computers, String[] settings) throws InvalidFileException {
        Document document = Document.read(Home.flatsatConfig().resolveSibling("bench.toml"));
        Stream.concat(
                        Stream.of("bus.a.port=sim", "coils.driver=sim", "coordination.node=" + node),
                        Arrays.stream(settings))
                .forEach(document::set);
        if (Arrays.stream(settings).noneMatch(setting -> setting.startsWith("can."))) {
            document.set("coordination.listen=127.0.0.1:7001");
            document.set("coordination.peers="
                    + (computers == 2 ? "['127.0.0.1:7002']" : "['127.0.0.1:7002', '127.0.0.1:7003']"));
        }

        return document;
    }
}
