package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.Home;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.Parameter;

/**
 * A parameter has taken effect when the running program holds the same values as one that started with it. That also
 * finds a copy that some task made at the start, whether or not a scenario would ever use it.
 */
class ParameterTimingTest {
    private static final String[] SETTINGS = {
        "adcs.idle=nadir",
        "limit.low={channel='battery.voltage', red_low=9, yellow_low=10, yellow_high=13, red_high=14}",
        "sequence.quiet.steps=['+0 noop']",
        "user.gain=2"
    };
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE]-?\\d+)?");

    /** Values for the keys whose kind does not lead to one. */
    private static final List<String> OTHERS = List.of(
            "['noop']",
            "['+1 noop']",
            "['gyro']",
            "['DETUMBLING']",
            "['timer: FAIL']",
            "'battery > 11'",
            "'gyro.x'",
            "'quiet'",
            "[1, -1, 1]",
            "[0, 1, 0, 0]",
            "[[0, 10, 0, 50]]",
            "[[0, 1, 0], [-1, 0, 0], [0, 0, 1]]",
            "0x53",
            "'1 25544U 98067A   08264.51782528 -.00002182  00000-0 -11606-4 0  2927"
                    + " 2 25544  51.6416 247.4627 0006703 130.5360 325.0288 15.72125391563537'");

    @Test
    void everyParameterTakesEffectAtOnceOrItsAnswerSaysWhenItWill() throws Exception {
        Document document = Document.read(Home.flatsatConfig());
        Stream.of(SETTINGS).forEach(document::set);
        document.set("payload.autostart=false");
        Configuration base = Configuration.read(document);
        Mission asked = new Mission(SETTINGS);
        Map<String, String> atOnce = new TreeMap<>();
        List<String> untried = new ArrayList<>();
        for (Parameter parameter : flight(asked).dictionary().parameters()) {
            Optional<String> value = another(base, parameter);
            if (value.isEmpty()) {
                untried.add(parameter.name());
                continue;
            }
            String answer = asked.command("param set " + parameter.name() + " " + value.get());
            assertThat(answer).startsWith("done: ");
            assertThat(answer.endsWith("from the next start")).as(answer).isEqualTo(parameter.restart());
            if (!answer.contains(" from the next ")) {
                atOnce.put(parameter.name().toLowerCase(Locale.ROOT), value.get());
            }
            asked.command("param unset " + parameter.name());
        }
        // No other value of these is sound by itself, on one bus of RW4s.
        assertThat(untried).allMatch(name -> name.matches("wheel\\.w\\d\\.(bus|address)"));

        // Keys of one mode depend on each other, so they go into different runs.
        Map<String, Map<String, String>> runs = new TreeMap<>();
        atOnce.forEach((key, value) -> runs.computeIfAbsent(
                        key.matches(".*\\.(entry|exits)")
                                ? "conditions"
                                : key.startsWith("payload.modes.") ? "modes" : key,
                        name -> new TreeMap<>())
                .put(key, value));
        for (Map<String, String> run : runs.values()) {
            assertThat(differences(run)).as("what differs after %s", run).isEmpty();
        }
    }

    @Test
    void aValueThatWaitsForTheNextStartIsSeenToDiffer() throws Exception {
        assertThat(differences(Map.of("wheel.w1.max_torque", "0.01"))).isNotEmpty();
    }

    @Test
    void aLimitThatIsAddedWatchesAtOnceAndOneThatIsRemovedStops() throws Exception {
        Mission mission = new Mission();
        mission.command("param set limit.hot {channel = 'payload.temp_c', red_high = 50}");
        mission.bench.sensors().holdTempC(60);
        mission.run(6);
        assertThat(mission.events("limit.red")).hasSize(1);

        mission.command("param unset limit.hot");
        mission.bench.sensors().holdTempC(20);
        mission.run(6);
        assertThat(mission.events("limit.green")).isEmpty();
    }

    @Test
    void everyWayOfChangingAParameterSaysWhen() throws Exception {
        Mission mission = new Mission();
        assertThat(mission.command("param set payload.modes.OWN.id 20")).endsWith("from the next start");
        assertThat(mission.command("param set wheels {rate_hz = 20}")).endsWith("from the next start");
        assertThat(mission.command("param unset wheels")).endsWith("from the next start");
        assertThat(mission.command("param set adcs.bandwidth 0.3")).isEqualTo("done: adcs.bandwidth = 0.3");
        assertThat(mission.command("param set payload.modes.MANUAL.start_v 11")).endsWith("start_v = 11");
        assertThat(mission.command("param revert"))
                .contains("payload.modes.own.id")
                .endsWith("from the next start");
    }

    @Test
    void aModeThatIsWaitedForBeginsWithItsNewTimer() throws Exception {
        Mission mission = new Mission();
        mission.bench.sensors().holdBatteryV(9.8);
        mission.command("payload mode MANUAL");
        mission.command("param set payload.modes.MANUAL.timer_s 50");
        mission.run(1);
        mission.bench.sensors().holdBatteryV(11);
        mission.run(8);
        assertThat(mission.value("payload.time_left").asDouble()).isBetween(40.0, 50.0);
    }

    /** Returns where a program that is given some parameters differs from one that started with them. */
    private static List<String> differences(Map<String, String> parameters) throws Exception {
        Fields stored = new Fields().putAll("current.", parameters);
        Mission live = new Mission(SETTINGS);
        Mission started = new Mission(
                station -> new DurableRecord(station.disk(), "parameters", 1).save(stored.bytes()), SETTINGS);
        for (Mission mission : List.of(live, started)) {
            // Only one of the two sees a value change. Its events would make the logs and the downlink differ.
            FlightState.parameters(flight(mission)).onChange((key, from, to) -> {});
            parameters.forEach((key, value) ->
                    mission.station.ground().deliver(mission.signed("param set " + key + " " + value, Mission.KEY)));
            mission.run(1.1);
            assertThat(mission.on("ack"))
                    .filteredOn(ack -> ack.path("status").asText().equals("done"))
                    .hasSize(parameters.size());
        }
        Map<String, String> expected = FlightState.of(flight(started));
        Map<String, String> found = FlightState.of(flight(live));
        return Stream.concat(expected.keySet().stream(), found.keySet().stream())
                .filter(path -> !Objects.equals(expected.get(path), found.get(path)))
                .toList();
    }

    /** Returns a value that the configuration takes, and that is not the present one. */
    private static Optional<String> another(Configuration base, Parameter parameter) {
        List<String> candidates = new ArrayList<>();
        for (DoubleUnaryOperator change : List.<DoubleUnaryOperator>of(x -> x * 1.01, x -> x + 1, x -> x + 1e-6)) {
            candidates.add(NUMBER.matcher(parameter.value())
                    .replaceAll(number -> "" + change.applyAsDouble(Double.parseDouble(number.group()))));
        }
        if (parameter.kind().startsWith("one of ")) {
            candidates = List.of(parameter.kind().substring("one of ".length()).split(", "));
        } else if (parameter.kind().startsWith("true")) {
            candidates = List.of("true", "false");
        } else if (parameter.kind().startsWith("text")) {
            candidates = OTHERS;
        } else {
            candidates.addAll(OTHERS);
        }
        String key = parameter.name().toLowerCase(Locale.ROOT);
        return candidates.stream()
                .filter(value -> {
                    try {
                        return !base.with(Map.of(key, value))
                                .settings()
                                .get(key)
                                .value()
                                .equals(parameter.value());
                    } catch (InvalidFileException refused) {
                        return false;
                    }
                })
                .findFirst();
    }

    private static Flight flight(Mission mission) {
        return mission.bench.computer().flight().orElseThrow();
    }
}
