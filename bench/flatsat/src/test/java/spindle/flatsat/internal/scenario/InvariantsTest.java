package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.flatsat.internal.scenario.Summary.Outcome;
import spindle.flatsat.internal.scenario.Summary.Verdict;

/** Each invariant holds in a scenario with the real flight program, and fires in the same one with a broken program. */
class InvariantsTest {
    interface Harm {
        void to(Sabotage flight) throws Exception;
    }

    record Case(Rule rule, String flaw, String scenario, Harm harm) {
        @Override
        public String toString() {
            return rule + ": " + flaw;
        }
    }

    private static final String STILL = "\ninitial.rate_deg_s = [0, 0, 0]\nconfig.payload.autostart = false\n";
    private static final String SPINNING = STILL + "initial.wheel_speeds = [200, 0, 0, 0]\n";
    private static final String STOWED = STILL
            + "config.deployment = { items = ['antenna', 'panel'], wait_s = 10, burns = 1, i2c.driver = 'sim' }\n";
    private static final String RADIO =
            "config.mqtt = { broker = 'tcp://127.0.0.1:1883', over_radio = true }\nconfig.command.key_file = 'unused'\n";
    // Strong coils and short waits make for deadlines of a few minutes.
    private static final String HASTY = """

            truth_period_s = 60
            config.coils.max_dipole = [30, 30, 30]
            config.adcs.detumble_gain = 0.03
            config.spacecraft.attitude_deadline_s = 10
            config.payload.sensor_patience_s = 1
            """;
    private static final String SUN = HASTY + STILL + "config.adcs.idle = 'sun'\ninitial.attitude_deg = [0, 0, 0]\n";

    @TempDir
    Path folder;

    static List<Case> cases() {
        return List.of(
                new Case(
                        Rule.TASKS_RUN,
                        "a task throws",
                        "duration_s = 3" + STILL,
                        it -> it.at(1, "limits", () -> Integer.parseInt("bug"))),
                new Case(
                        Rule.TASKS_RUN,
                        "a task hangs",
                        "duration_s = 12" + STILL,
                        it -> it.at(
                                1,
                                "limits",
                                () -> it.flight()
                                        .scheduler()
                                        .suspend(it.flight().scheduler().running()))),
                new Case(
                        Rule.TIME_RISES,
                        "the epoch is not kept",
                        "duration_s = 20\nat = [{ t = 10, fault = 'power-cut' }]" + STILL,
                        it -> it.at(9, "storage", () -> it.deleteFiles(""))),
                new Case(Rule.WHEEL_LIMIT, "the wheel's own limit is lifted", "duration_s = 20" + SPINNING, it -> {
                    it.commands(2, "wheel lend w1", "arm wheel set", "wheel set w1 LIMIT_SPEED 700");
                    it.commands(4, "arm wheel mode", "wheel mode w1 SPEED 590");
                }),
                new Case(
                        Rule.WHEELS_ADOPTED,
                        "a start resets a wheel",
                        "duration_s = 12\nat = [{ t = 5, fault = 'power-cut' }]" + SPINNING,
                        it -> it.commands(it.start() == 0 ? 99 : 8, "arm wheel reset", "wheel reset w1")),
                new Case(
                        Rule.REST_BEFORE_OFF,
                        "a switch is opened at speed, soon after another wheel's fault",
                        "duration_s = 8\nat = [{ t = 3, fault = 'wheel-silent w2' }]" + SPINNING,
                        it -> it.at(4, "wheels", () -> it.switchWheel("w1", false))),
                new Case(
                        Rule.EXIT_HOLDS_SPEED,
                        "the exit leaves the last torque on",
                        """
                        duration_s = 10
                        config.wheels.command = 'torque'
                        at = [{ t = 2, command = ['payload mode MANUAL', 'wheel speed w1 300'] },
                          { t = 3, command = ['arm obc restart', 'obc restart'] }]""" + STILL,
                        Sabotage::exitDoesNothing),
                new Case(
                        Rule.LOW_BATTERY_STOPS_WHEELS,
                        "the battery is not watched",
                        "duration_s = 45\nat = [{ t = 3, hold.battery_v = 8 }]" + SPINNING,
                        it -> it.idle("spacecraft", 1)),
                new Case(
                        Rule.WHEEL_RESET_REPORTED,
                        "events are not sent",
                        "duration_s = 45\nat = [{ t = 10, fault = 'wheel-reset w1' }]" + SPINNING,
                        it -> it.idle("downlink", 5)),
                new Case(Rule.COILS_OFF, "a coil is forgotten", "duration_s = 20" + STILL, it -> {
                    it.idle("devices", 1);
                    it.at(2, "devices", () -> it.platform().devices().coils().drive(1, 0, 0));
                }),
                new Case(
                        Rule.BURN_WIRES_OFF,
                        "a burn is never ended",
                        "duration_s = 35" + STOWED,
                        it -> it.idle("deployment", 17)),
                new Case(
                        Rule.STOWED_AND_OFF,
                        "a wheel is powered between the burns",
                        "duration_s = 25" + STOWED,
                        it -> it.at(21, "deployment", () -> {
                            it.idle("wheels", 0);
                            it.switchWheel("w3", true);
                        })),
                new Case(
                        Rule.STOWED_AND_OFF,
                        "a coil is on for a moment",
                        "duration_s = 8" + STOWED,
                        it -> it.at(5.2, "deployment", () -> {
                            it.platform().devices().coils().drive(0, 1, 0);
                            it.platform().devices().coils().drive(0, 0, 0);
                        })),
                new Case(
                        Rule.STOWED_AND_OFF,
                        "the radio is keyed",
                        "duration_s = 8" + STOWED + "config.radio = { port = 'sim', pin = 'sim' }",
                        it -> it.at(
                                5,
                                "radio",
                                () -> it.platform()
                                        .output(it.evidence()
                                                .bench()
                                                .config()
                                                .radio()
                                                .orElseThrow()
                                                .key()
                                                .orElseThrow())
                                        .set(true))),
                new Case(Rule.COMMAND_RUNS_ONCE, "the counter is not durable", """
                        duration_s = 20
                        at = [{ t = 2, command = 'noop' }, { t = 5, blind = 'param list' },
                          { t = 10, fault = 'power-cut' }, { t = 17, fault = 'replay' }]""" + STILL, it -> it.losesWrites(4, 9)),
                new Case(Rule.PARAMETERS_KEPT, "a parameter is not durable", """
                        duration_s = 15
                        at = [{ t = 2, command = 'param set user.n 1' }, { t = 5, command = 'param set user.n 2' },
                          { t = 10, fault = 'power-cut' }]""" + STILL, it -> it.losesWrites(4, 9)),
                new Case(
                        Rule.INHIBIT_KEPT,
                        "the inhibit is not durable",
                        "duration_s = 20\nat = [{ t = 5, command = 'transmit inhibit' }, { t = 10, fault = 'power-cut' }]"
                                + STILL + RADIO,
                        it -> it.losesWrites(4, 9)),
                new Case(
                        Rule.MISSING_IS_INVALID,
                        "a driver hides its failures",
                        "duration_s = 10\nat = [{ t = 1, fault = 'battery-missing' }]" + STILL,
                        Sabotage::batteryHidesFailures),
                new Case(
                        Rule.RECORDS_DELIVERED,
                        "stored records are deleted",
                        "duration_s = 330\nat = [{ t = 70, fault = 'link-down' }, { t = 260, heal = 'link-down' }]"
                                + STILL,
                        it -> it.at(200, "storage", () -> it.deleteFiles("wod"))),
                new Case(
                        Rule.STORAGE_BOUNDED,
                        "a file grows without a cap",
                        "duration_s = 61\nconfig.storage = { wod_mb = 1, event_mb = 1 }" + STILL,
                        it -> it.at(1, "storage", () -> it.platform().disk().write("leak", new byte[7_000_000]))),
                new Case(
                        Rule.DEPLOYS,
                        "the wait never ends",
                        "duration_s = 80" + STOWED,
                        it -> it.idle("deployment", 5)),
                new Case(
                        Rule.DETUMBLES,
                        "no mode ever starts",
                        "duration_s = 500\nat = [{ t = 0, fault = 'thermometer-missing' }]" + HASTY,
                        it -> it.idle("payload", 0)),
                new Case(
                        Rule.POINTS_AT_SUN,
                        "the wheels are never steered",
                        "duration_s = 400" + SUN,
                        it -> it.idle("adcs", 0)),
                new Case(Rule.POWER_POSITIVE, "the ferrofluid phases are left on", "duration_s = 400" + SUN, it -> {
                    it.idle("adcs", 0);
                    it.idle("ferrofluid", 0);
                    it.at(
                            1,
                            "payload",
                            () -> it.platform().devices().ferrofluid().drive(new double[] {1, 1, 1, 1}));
                }),
                new Case(
                        Rule.ONE_DRIVER,
                        "the leader falls silent and goes on driving",
                        "duration_s = 10\ncomputers = 2" + STILL,
                        it -> {
                            if (it.start() == 0) {
                                it.idle("coordination", 5);
                                it.at(
                                        9,
                                        "devices",
                                        () -> it.platform().devices().coils().drive(1, 0, 0));
                            }
                        }),
                new Case(
                        Rule.ANSWERS,
                        "commands are not read",
                        "duration_s = 100\nprobe_s = 5" + STILL,
                        it -> it.idle("command", 8)),
                new Case(Rule.RECOVERS, "autosafe never ends", """
                        duration_s = 40
                        calm_s = 12
                        initial.rate_deg_s = [0, 0, 0]
                        at = [{ t = 1, hold.battery_v = 8 }, { t = 10, release = 'battery_v' }]""", it -> it.idle("spacecraft", 9)));
    }

    @Test
    void noInvariantLacksABrokenFlight() {
        assertThat(cases()).extracting(Case::rule).contains(Rule.values());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void itFiresOnABrokenFlightAndNotOnTheRealOne(Case each) throws Exception {
        assertThat(verdict(each.rule(), each.scenario(), it -> {}))
                .as("the real flight")
                .returns(Outcome.HELD, Verdict::outcome);
        Verdict broken = verdict(each.rule(), each.scenario(), each.harm());
        assertThat(broken).returns(Outcome.BROKEN, Verdict::outcome);
        assertThat(broken.t()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "duration_s = 30",
                "duration_s = 80\nat = [{ t = 1, fault = ['gyro-stuck', 'mag-stuck'] }]",
                "duration_s = 80\nat = [{ t = 1, command = 'spacecraft mode safe' }]",
                "duration_s = 80\nat = [{ t = 1, hold.battery_v = 6 }]",
                "duration_s = 80\nat = [{ t = 0, fault = 'umbilical' }]"
            })
    void progressIsNotJudgedInARunThatIsTooShortOrForbidsIt(String scenario) throws Exception {
        assertThat(verdict(Rule.DEPLOYS, scenario + STOWED, it -> it.idle("deployment", 5)))
                .returns(Outcome.NOT_JUDGED, Verdict::outcome);
    }

    @Test
    void anExemptionCoversOnlyItsSpanAndItsShareIsReported() throws Exception {
        Path file = Files.writeString(
                folder.resolve("s.toml"),
                "duration_s = 100\nat = [{ t = 20.5, fault = 'bus-dead a' }, { t = 40.5, heal = 'bus-dead a' }]"
                        + SPINNING);

        Summary summary = new Simulation(file, Simulation.Options.NONE).run(folder, (t, event) -> {});

        // The fault's 20 s, and the 5 s in which flight finds the wheel again.
        assertThat(folder.resolve("summary.json"))
                .content()
                .contains(
                        "{\"rule\":\"rest_before_off\",\"exemption\":\"wheel_unreachable\",\"seconds\":25,\"share\":0.25}");
        assertThat(summary.exemptions().lines()).anyMatch(line -> line.contains("25.00%"));
    }

    @Test
    void aJammedPanelIsAnExemptionAndGivesNoPower() throws Exception {
        String scenario = "duration_s = 100\nat = [{ t = 0, fault = 'release-jammed panel' }]" + STOWED
                + "initial.attitude_deg = [180, 0, 0]\n";
        Simulation jammed = simulation(scenario, it -> {});
        Simulation free = simulation(scenario.replace("jammed panel", "jammed antenna"), it -> {});

        assertThat(jammed.judge())
                .allMatch(Verdict::passed)
                .anyMatch(verdict -> verdict.exemptSeconds().containsKey(Exemption.ITEM_JAMMED));
        free.judge();
        // The Sun is 22 degrees above the equator, so wings of 45 W give 17 W for the minute that they are out.
        assertThat(generatedJoules(free) - generatedJoules(jammed)).isBetween(900.0, 1300.0);
    }

    private static double generatedJoules(Simulation simulation) {
        return ((Spacecraft) simulation.evidence().bench().plant()).battery().generatedJoules();
    }

    private Verdict verdict(Rule rule, String scenario, Harm harm) throws Exception {
        return simulation(scenario, harm).judge().stream()
                .filter(verdict -> verdict.rule().equals(Optional.of(rule)))
                .findFirst()
                .orElseThrow();
    }

    private Simulation simulation(String scenario, Harm harm) throws Exception {
        Simulation simulation =
                new Simulation(Files.writeString(folder.resolve("s.toml"), scenario), Simulation.Options.NONE);
        simulation.evidence().bench().listen(new Bench.Listener() {
            private int starts;

            @Override
            public void started(Flight flight) {
                try {
                    harm.to(new Sabotage(flight, simulation.evidence(), starts++));
                } catch (Exception e) {
                    throw new IllegalStateException(e);
                }
            }
        });
        return simulation;
    }
}
