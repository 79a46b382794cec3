package spindle.flatsat.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.dispatch.Sequence;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.sequence.Simulator;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.Severity;

/** Flies an operator's sequence as a scenario, which begins with the spacecraft as its last health record shows it. */
public final class SequenceRehearsal implements Simulator {
    /** The flight program gets this long to start, find its attitude and take up the modes. */
    private static final Duration LEAD = Duration.ofSeconds(60);
    /** The run goes on for this long after the last step, to show what that step does. */
    private static final Duration TAIL = Duration.ofMinutes(5);

    private static final Duration LONGEST = Duration.ofHours(12);
    private static final int MOST_EVENTS = 2000;

    private final Path config;
    private final Consumer<Document> overrides;

    /** Reads the configuration, so that a fault in it is found before the first rehearsal. */
    public SequenceRehearsal(Path config, Consumer<Document> overrides) throws InvalidFileException {
        this.config = config;
        this.overrides = overrides;
        Document document = Document.read(config);
        overrides.accept(document);
        FlightConfig.read(document);
    }

    @Override
    public Simulator.Result rehearse(Request request) throws IOException {
        Sequence.Step first = request.sequence().steps().get(0);
        // Nothing is learned from the wait for a first step that is hours away.
        Instant start = first.utc()
                .map(utc -> utc.minusSeconds(1))
                .filter(request.orbit().now()::isBefore)
                .orElse(request.orbit().now());
        Duration length = length(request.sequence(), start);
        if (length.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException(
                    "this sequence lasts " + length.toHours() + " hours, and a rehearsal may last " + LONGEST.toHours()
                            + "; rehearse it in parts, or as a scenario of `obc sim`");
        }
        Path folder = Files.createTempDirectory("rehearsal");
        try {
            Path scenario = Files.writeString(folder.resolve("rehearsal.toml"), scenario(request, start, length));
            return run(request, scenario, folder);
        } catch (InvalidFileException e) {
            throw new IllegalArgumentException(
                    "the spacecraft cannot be simulated: " + String.join("; ", e.faults()), e);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    private Simulator.Result run(Request request, Path scenario, Path folder) throws InvalidFileException, IOException {
        Simulation simulation = new Simulation(
                scenario,
                new Simulation.Options(Optional.of(config), OptionalLong.empty(), overrides.andThen(settings -> {
                    request.overrides().forEach((key, value) -> settings.set(key + "=" + value));
                    settings.set("payload.autostart=false");
                })));
        simulation.files().write(request.name(), request.text().getBytes(UTF_8));
        List<JsonNode> events = new ArrayList<>();
        Set<String> problems = new LinkedHashSet<>();
        boolean[] ended = {false};
        Summary summary = simulation.run(folder, (t, event) -> {
            if (t < LEAD.toSeconds()) {
                return;
            }
            boolean own = request.name().equals(event.data().get("name"));
            ended[0] |= own
                    && (event.name().equals("sequence.finished") || event.name().equals("sequence.stopped"));
            if (event.severity() == Severity.ERROR
                    || event.name().equals("command.refused")
                    || (own && event.severity() != Severity.INFO)) {
                problems.add(event.name() + ": "
                        + event.data().values().stream().map(String::valueOf).collect(Collectors.joining(", ")));
            }
            if (events.size() < MOST_EVENTS) {
                events.add(Messages.object()
                        .put("t", t - LEAD.toSeconds())
                        .put("severity", event.severity().name())
                        .put("name", event.name())
                        .set("data", Messages.read(Json.text(event.data()))));
            }
        });
        if (!ended[0] && problems.isEmpty()) {
            problems.add("the sequence had not finished when the rehearsal ended");
        }
        summary.verdicts().stream()
                .filter(verdict -> !verdict.passed())
                .forEach(verdict -> problems.add(verdict.what() + ": " + verdict.seen()));
        return new Simulator.Result(
                List.copyOf(problems),
                summary.simulatedSeconds() - LEAD.toSeconds(),
                events,
                Files.readString(folder.resolve("report.html")));
    }

    private static Duration length(Sequence sequence, Instant start) {
        Instant end = start;
        for (Sequence.Step step : sequence.steps()) {
            end = step.utc().filter(end::isBefore).orElse(end).plus(step.delay());
        }
        return Duration.between(start, end);
    }

    /** The values are written as JSON, which for these numbers, texts and lists is also TOML. */
    private String scenario(Request request, Instant start, Duration length) {
        JsonNode values = request.health().path("values");
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("duration_s", LEAD.plus(length).plus(TAIL).toSeconds());
        keys.put("initial.in_orbit", true);
        keys.put("initial.utc", start.minus(LEAD).toString());
        keys.put(
                "initial.rate_deg_s",
                Stream.of("x", "y", "z")
                        .map(axis -> Math.toDegrees(values.path("gyro." + axis).asDouble()
                                - values.path("adcs.gyro_bias." + axis).asDouble()))
                        .toList());
        List<String> wheels = values.properties().stream()
                .map(Map.Entry::getKey)
                .filter(name -> name.matches("wheel\\.[^.]+\\.speed"))
                .toList();
        if (!wheels.isEmpty()) {
            keys.put(
                    "initial.wheel_speeds",
                    wheels.stream().map(name -> values.path(name).asDouble()).toList());
        }
        Vector3D turn = new Vector3D(Stream.of("x", "y", "z")
                .mapToDouble(part -> values.path("adcs.q." + part).asDouble())
                .toArray());
        if (turn.getNorm() > 0) {
            double angleDeg = Math.toDegrees(
                    2 * Math.atan2(turn.getNorm(), values.path("adcs.q.w").asDouble()));
            keys.put(
                    "initial.attitude_deg",
                    Arrays.stream(turn.normalize().scalarMultiply(angleDeg).toArray())
                            .boxed()
                            .toList());
        }
        request.orbit().at(start.minus(LEAD)).ifPresent(state -> {
            Vector3D normal =
                    state.positionM().crossProduct(state.velocityMPerSec()).normalize();
            double nodeRad = Math.atan2(normal.getX(), -normal.getY());
            Vector3D node = new Vector3D(nodeRad, 0);
            keys.put("initial.node_deg", Math.toDegrees(nodeRad));
            keys.put(
                    "initial.phase_deg",
                    Math.toDegrees(Math.atan2(
                            node.crossProduct(state.positionM()).dotProduct(normal),
                            node.dotProduct(state.positionM()))));
        });
        StringBuilder toml = new StringBuilder();
        keys.forEach((key, value) -> toml.append(key + " = " + Json.text(value) + "\n"));

        return toml.append(at(15, "command", commandsFor(values, wheels)))
                .append(at(LEAD.toSeconds(), "command", List.of("sequence start " + request.name())))
                .toString();
    }

    /** Returns the commands that restore the modes and the lost wheels. What the ADCS points at is a parameter. */
    private static List<String> commandsFor(JsonNode values, List<String> wheelSpeeds) {
        List<String> commands = new ArrayList<>();
        commands.add("spacecraft mode "
                + switch (values.path("spacecraft.mode").asText()) {
                    case "SCIENCE" -> "science";
                    case "SAFE", "AUTOSAFE", "TRANSMIT_INHIBIT" -> "safe";
                    default -> "health";
                });
        String payload = values.path("payload.mode").asText("");

        if (payload.matches("\\w+") && !payload.equals("IDLE")) {
            commands.add("payload mode " + payload);
        }
        for (String speed : wheelSpeeds) {
            String wheel = speed.split("\\.", -1)[1];
            if (Set.of("SILENT", "FAULTED", "ISOLATED", "TESTING", "OFF")
                    .contains(values.path("wheel." + wheel + ".state").asText())) {
                commands.add("wheel isolate " + wheel);
            }
        }
        return commands;
    }

    private static String at(long seconds, String action, List<String> lines) {
        return "[[at]]\nt = " + seconds + "\n" + action + " = " + Json.text(lines) + "\n";
    }
}
