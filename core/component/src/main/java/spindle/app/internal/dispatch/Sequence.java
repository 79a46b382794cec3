package spindle.app.internal.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.TextFile;
import spindle.settings.internal.Times;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;

/**
 * Commands with their times, one on each line.
 *
 * <pre>
 * # a comment
 * late stop|skip|run            for a step whose UTC has passed; stop by default
 * failure stop|continue         for a step that is refused or fails; stop by default
 * +90 COMMAND                   seconds, or H:MM:SS, after the step before has ended
 * 2026-06-01T12:00:00Z COMMAND
 * </pre>
 */
public record Sequence(List<Step> steps, Late late, boolean stopsOnFailure) {
    /** One command, at a UTC or else after a delay. */
    public record Step(int line, Optional<Instant> utc, Duration delay, String command) {
        /** Returns whether the command is {@code sequence VERB NAME}. */
        private boolean is(String verb, String name) {
            return String.join(" ", command.split(" +", -1)).equalsIgnoreCase("sequence " + verb + " " + name);
        }
    }

    /** What becomes of a step whose time has passed. */
    public enum Late {
        STOP,
        SKIP,
        RUN
    }

    /** Refuses a sequence because of one of its lines. */
    public static final class BadLine extends CommandRefusal {
        private static final long serialVersionUID = 1;

        /** The first line is 1. */
        public final int line;

        private BadLine(int line, String why) {
            super("line " + line + ": " + why);
            this.line = line;
        }
    }

    public static final int MOST_BYTES = 65_536;
    /** A step at a UTC may be this late, which covers a restart. */
    public static final Duration GRACE = Duration.ofSeconds(60);

    public static final String ALL = "all";

    private static final int MOST_STEPS = 1000;
    private static final double LONGEST_SECONDS = 366 * 86_400;
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d{1,4}):)?([0-5]?\\d):([0-5]\\d(?:\\.\\d{1,9})?)");

    /** Reads the lines and their times. The commands are not looked at. */
    public static Sequence parse(String text) throws CommandRefusal {
        if (text.getBytes(UTF_8).length > MOST_BYTES) {
            throw new CommandRefusal("a sequence may have " + MOST_BYTES + " bytes");
        }
        List<Step> steps = new ArrayList<>();
        Late late = Late.STOP;
        boolean stops = true;
        Instant latest = Instant.MIN;
        List<String> lines = text.lines().toList();
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1)
                    .replaceAll("[\\h\\u200B]", " ")
                    .replaceFirst("(^| )#.*", "")
                    .strip();
            if (line.isEmpty()) {
                continue;
            }
            int space = line.indexOf(' ', Times.lengthAtStart(line));
            String[] words = space < 0
                    ? new String[] {line}
                    : new String[] {
                        line.substring(0, space), line.substring(space).strip()
                    };
            if (words.length < 2 || line.chars().anyMatch(c -> Character.isISOControl(c) || c == TextFile.UNREADABLE)) {
                throw refusal(number, "give a time and a command in UTF-8, as in: +10 payload mode IDLE");
            } else if (words[0].equalsIgnoreCase("late")) {
                late = Late.valueOf(rule(number, words[1], "stop", "skip", "run"));
            } else if (words[0].equalsIgnoreCase("failure")) {
                stops = rule(number, words[1], "stop", "continue").equals("STOP");
            } else if (steps.size() == MOST_STEPS) {
                throw refusal(number, "a sequence may have " + MOST_STEPS + " steps");
            } else {
                Step step = step(number, words[0], words[1]);
                if (step.utc().orElse(latest).isBefore(latest)) {
                    throw refusal(number, "its time is before that of an earlier step");
                }
                latest = step.utc().orElse(latest);
                steps.add(step);
            }
        }
        if (steps.isEmpty()) {
            throw new CommandRefusal("there is no step; write one on each line, as in: +10 payload mode IDLE");
        }
        return new Sequence(List.copyOf(steps), late, stops);
    }

    /** Returns this sequence, unless one of its steps can never work in a sequence of that name. */
    public Sequence checkedAs(String name) throws CommandRefusal {
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            if (step.is("start", name)) {
                throw refusal(step.line(), "a sequence cannot start itself, since it is running already");
            }
            if (step.is("stop", name) && !name.equalsIgnoreCase(ALL) && i < steps.size() - 1) {
                throw refusal(
                        step.line(),
                        "this stops the sequence itself, so the later steps never run;"
                                + " `sequence stop all` stops only the others");
            }
        }
        return this;
    }

    /**
     * Checks the words of each step, and that each hazardous command has been armed. Nothing runs.
     *
     * @param timed whether an arming runs out during the delays
     */
    public void checkCommands(List<CommandType> commands, boolean timed) throws CommandRefusal {
        Map<String, Duration> armed = new HashMap<>();
        for (Step step : steps) {
            armed.replaceAll((command, age) -> timed ? age.plus(step.delay()) : age);
            try {
                checkCommand(commands, step.command(), armed);
            } catch (CommandRefusal e) {
                throw refusal(step.line(), String.valueOf(e.getMessage()));
            }
        }
    }

    /** Refuses the sequence if a step's UTC has passed, unless its rule for late steps allows that. */
    public void checkNotLate(Instant now) throws CommandRefusal {
        for (Step step : steps) {
            if (late == Late.STOP
                    && step.utc().filter(utc -> utc.plus(GRACE).isBefore(now)).isPresent()) {
                throw refusal(
                        step.line(), "its time has passed; add the line `late skip` or `late run` if you intend that");
            }
        }
    }

    public boolean stopsOthers() {
        return steps.stream().anyMatch(step -> step.is("stop", ALL));
    }

    public static CommandRefusal refusal(int line, String why) {
        return new BadLine(line, why);
    }

    /** The map holds what the earlier steps have armed, and how long ago at least. */
    private static void checkCommand(List<CommandType> commands, String line, Map<String, Duration> armed)
            throws CommandRefusal {
        CommandParser.Call call = CommandParser.parse(commands, line);
        String name = call.type().name();
        if (name.equals("arm")) {
            armed.put(CommandParser.find(commands, call.values().text(0)).name(), Duration.ZERO);
        } else if (name.equals("disarm")) {
            armed.clear();
        } else if (call.type().hazardous()) {
            Duration age = armed.remove(name);
            if (age == null) {
                throw new CommandRefusal("this is hazardous; put `arm " + name + "` before it");
            }
            if (age.compareTo(Duration.ofNanos(Interpreter.ARMED_NANOS)) > 0) {
                throw new CommandRefusal("its arming has expired; put `arm " + name + "` in the two minutes before it");
            }
        }
    }

    private static Step step(int line, String time, String command) throws CommandRefusal {
        if (!time.startsWith("+")) {
            Instant utc = Times.utc(time)
                    .orElseThrow(() -> refusal(
                            line, "a step begins with a delay such as +10, or a UTC such as 2026-06-01T12:00:00Z"));
            return new Step(line, Optional.of(utc), Duration.ZERO, command);
        }
        Matcher clock = CLOCK.matcher(time.substring(1));
        double seconds = clock.matches()
                ? 3600 * Double.parseDouble(Objects.requireNonNullElse(clock.group(1), "0"))
                        + 60 * Double.parseDouble(clock.group(2))
                        + Double.parseDouble(clock.group(3))
                : Numbers.real(time).orElse(Double.NaN);
        if (!(seconds >= 0 && seconds <= LONGEST_SECONDS)) {
            throw refusal(line, "a delay is seconds or H:MM:SS, up to a year");
        }
        return new Step(line, Optional.empty(), Duration.ofNanos(Math.round(seconds * 1e9)), command);
    }

    private static String rule(int line, String word, String... known) throws CommandRefusal {
        if (Arrays.stream(known).noneMatch(word::equalsIgnoreCase)) {
            throw refusal(line, "the rule must be one of " + String.join(", ", known));
        }
        return word.toUpperCase(Locale.ROOT);
    }
}
