package spindle.flatsat.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.app.ControlStep;
import spindle.app.DataFiles;
import spindle.app.Durable;
import spindle.app.Extension;
import spindle.app.InputLine;
import spindle.app.Key;
import spindle.app.Load;
import spindle.app.Modes;
import spindle.app.Obc;
import spindle.app.OutputLine;
import spindle.app.PayloadMode;
import spindle.app.Pin;
import spindle.app.Settings;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.Model;
import spindle.flatsat.ModelContext;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.cli.BenchMain;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.settings.internal.InvalidFileException;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Loaded;

/** Each test writes a component as a user would, and flies it on the reference spacecraft. */
public class ComponentTest {
    private static final String[] SURVEY = {
        "payload.modes.SURVEY={id=20, action='custom', timer_s=20, failure='MANUAL'}"
    };
    private static Consumer<Obc> install;

    @TempDir
    Path folder;

    private Installed installed;

    public static final class Own implements Extension {
        enum Colour {
            RED,
            DARK_BLUE
        }

        @Settings("own")
        record Table(
                Pin pin,
                @Key(fallback = "sim") Pin other,
                @Key(fallback = "none") String port,

                @Key(doc = "The temperature to hold", fallback = "5", min = -20, max = 40)
                double targetC,

                @Key(fallback = "3", change = Key.Change.NEXT_START)
                int tries,

                @Key(fallback = "red") Colour colour) {
            Table {
                if (tries == 13) {
                    throw new IllegalArgumentException("13 tries are unlucky");
                }
            }
        }

        @Override
        public void install(Obc obc) {
            install.accept(obc);
        }
    }

    /** What is at the far end of the component's lines and buses. */
    public static final class Wires implements Model {
        static final Map<String, Boolean> LINES = new HashMap<>();

        @Override
        public void install(ModelContext context) {
            if (context.has("own.pin")) {
                List.of("own.pin", "own.other").forEach(key -> context.onOutput(key, on -> LINES.put(key, on)));
                context.onInput("own.other", () -> true);
                context.onSpi("own", 0, 1, out -> new byte[] {(byte) (out[0] + 1)});
                List<Consumer<byte[]>> back = new ArrayList<>();
                back.add(context.onSerial("own.port", bytes -> back.get(0).accept(new byte[] {(byte) (bytes[0] + 1)})));
            }
        }
    }

    record Count(long starts, String note) {}

    @BeforeEach
    void putOnTheClassPath() throws IOException {
        installed = new Installed(folder, Own.class.getName());
        Files.writeString(folder.resolve("META-INF/services/" + Model.class.getName()), Wires.class.getName());
    }

    @AfterEach
    void takeOffTheClassPath() throws IOException {
        installed.close();
    }

    @Test
    void settingsAreDocumentedAndSettableInFlightAndOutliveARestart() throws Exception {
        Mission mission = fly(
                obc -> {
                    Supplier<Own.Table> table = obc.settings(Own.Table.class);
                    obc.textChannel(
                            "own.seen",
                            "",
                            () -> table.get().targetC() + " " + table.get().colour());
                },
                "own.pin=sim",
                "own.colour=Dark_Blue");
        assertThat(flight(mission).dictionary().parameters())
                .filteredOn(parameter -> parameter.name().startsWith("own."))
                .extracting(parameter -> parameter.name() + ": " + parameter.kind())
                .hasSize(3)
                .contains("own.target_c: The temperature to hold: a number from -20 to 40");
        assertThat(mission.command("param set own.target_c 15")).isEqualTo("done: own.target_c = 15");
        assertThat(mission.command("param set own.target_c 41")).contains("refused", "from -20 to 40");
        assertThat(mission.command("param set own.tries 4")).endsWith("from the next start");
        assertThat(mission.command("param set own.tries 13")).contains("refused", "unlucky");
        assertThat(mission.command("param set own.pin gpio4")).contains("is not a parameter");
        mission.fault("power-cut");
        mission.run(7);
        assertThat(mission.value("own.seen").asText()).isEqualTo("15.0 DARK_BLUE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            own={pin='sim', targte_c=1}  | did you mean "target_c"
            own.target_c=1               | own.pin is missing
            own={pin='17'}               | must be a line such as
            own={pin='sim', colour='rd'} | must be one of red, dark_blue
            onw.pin=sim                  | did you mean "own"
            """)
    void aSlipInTheSettingsIsReportedBeforeAnythingRuns(String setting, String words) {
        assertThatThrownBy(() -> fly(obc -> {}, setting))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining(words);
    }

    @Test
    void anExtensionThatFailsIsNamedAndDoesNothingWhileTheRestFlies() throws Exception {
        List<String> ran = new ArrayList<>();
        Mission mission = fly(obc -> {
            obc.task("own", Duration.ofSeconds(1), () -> ran.add("task"));
            obc.command("own go", "").runs(arguments -> "ok");
            obc.settings(Own.Table.class);
        });
        assertThat(flight(mission).extensionFailures())
                .singleElement()
                .asString()
                .contains(Own.class.getName(), "lacks the table [own]");
        assertThat(mission.command("own go")).contains("could not be installed");
        assertThat(mission.command("noop")).startsWith("done");
        assertThat(ran).isEmpty();
    }

    @Test
    void anExtensionWhoseClassIsMissingDoesNotKeepItsTableFromBeingRead() throws Exception {
        try (Installed missing = new Installed(folder.resolve("other"), "no.Such")) {
            assertThat(flight(fly(obc -> {}, "such.pin=sim")).extensionFailures())
                    .singleElement()
                    .asString()
                    .contains("no.Such");
        }
    }

    @Test
    void aReaderOfNoChannelIsAnErrorWithTheNearestName() throws Exception {
        Mission mission = fly(obc -> {
            obc.reader("payload.temp");
            obc.reader("payload.mode");
            obc.textReader("battery.voltage");
            obc.reader("own.later");
            obc.countChannel("own.later", "", () -> 1);
        });
        assertThat(flight(mission).extensionFailures())
                .satisfiesExactly(
                        line -> assertThat(line).contains("did you mean payload.temp_c?"),
                        line -> assertThat(line).contains("use textReader"),
                        line -> assertThat(line).contains("use reader"));
    }

    @Test
    void aMissingProviderNamesBothSides() throws Exception {
        assertThat(flight(fly(obc -> obc.require(Count.class))).extensionFailures())
                .singleElement()
                .asString()
                .contains(Own.class.getName() + " requires " + Count.class.getName());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"spacecraft mode safe", "payload mode MANUAL", "own throw", "obc restart", "task-hang adcs"})
    void aLoadGoesOffAndAPlainOutputStays(String cause) throws Exception {
        boolean[] throwing = {false};
        Mission mission = fly(
                obc -> {
                    Own.Table table = obc.settings(Own.Table.class).get();
                    Load load = obc.load("own", table.pin());
                    OutputLine line = obc.output("own-line", table.other());
                    obc.command("own on", "").runs(arguments -> {
                        load.set(true);
                        line.set(true);
                        return "on";
                    });
                    obc.command("own throw", "").runs(arguments -> "" + (throwing[0] = true));
                    obc.task("own", Duration.ofSeconds(1), () -> {
                        if (throwing[0]) {
                            throwing[0] = false;
                            throw new IllegalStateException("a slip");
                        }
                    });
                },
                "gpio.io.i2c_address=0x75",
                "own={pin='io:0', other='io:1'}");
        mission.expectFailedTasks();
        mission.command("own on");
        mission.run(1);
        assertThat(List.of(Wires.LINES.get("own.pin"), Wires.LINES.get("own.other")))
                .containsExactly(true, true);

        if (cause.startsWith("task-")) {
            mission.fault(cause);
        } else {
            mission.command("arm " + cause);
            mission.command(cause);
        }
        // An expander keeps its outputs when the computer stops, so only flight's own code can have cleared this one.
        for (int tenth = 0; tenth < 80 && mission.bench.computer().flight().isPresent(); tenth++) {
            mission.run(0.1);
        }
        assertThat(List.of(Wires.LINES.get("own.pin"), Wires.LINES.get("own.other")))
                .containsExactly(false, true);
    }

    @Test
    void aPinWithTwoJobsIsRefused() {
        assertThatThrownBy(() -> fly(obc -> {}, "own={pin='gpio4', other='!gpio4'}"))
                .hasMessageContaining("names gpio4, which is also used by own.pin");
    }

    @Test
    void linesAndDevicesReachTheirHardwareAndAFailureIsAResult() throws Exception {
        List<String> heard = new ArrayList<>();
        Mission mission = fly(
                obc -> {
                    InputLine input = obc.input(
                            "own-switch", obc.settings(Own.Table.class).get().other());
                    obc.textChannel("own.switch", "", () -> input.asserted().toString());
                    obc.spi("own-spi", 0, 1, 1_000_000, 0)
                            .submit(chip -> chip.transfer((byte) 20)[0], result -> heard.add(result.toString()));
                    obc.serial("own-port", "/dev/own", 9600)
                            .submit(
                                    port -> {
                                        byte[] bytes = {'a'};
                                        port.write(bytes, 0, 1);
                                        return port.read(bytes, 0, 1, port.nanos() + 100_000_000) + " "
                                                + (char) bytes[0];
                                    },
                                    result -> heard.add(result.toString()));
                    obc.i2c("own-i2c", 1, 0x33)
                            .submit(
                                    chip -> {
                                        chip.write(new byte[1]);
                                        return "written";
                                    },
                                    result -> heard.add("ok " + result.ok()));
                },
                "own={pin='sim', other='!gpio5', port='/dev/own'}");
        mission.run(5);
        assertThat(heard).containsExactlyInAnyOrder("21", "1 b", "ok false");
        assertThat(mission.value("own.switch").asText()).isEqualTo("Optional[true]");
        assertThat(mission.events("device.failed")).singleElement().asString().contains("own-i2c");
    }

    @Test
    void aDurableValueOutlivesAPowerCut() throws Exception {
        Mission mission = fly(obc -> {
            Durable<Count> count = obc.durable("count", new Count(0, ""));
            count.set(new Count(count.get().starts() + 1, "a=b\nc"));
            obc.countChannel("own.starts", "", () -> count.get().starts());
        });
        mission.run(1);
        mission.fault("power-cut");
        mission.run(7);
        assertThat(mission.value("own.starts").asLong()).isEqualTo(2);
        assertThat(((Loaded.Found) new DurableRecord(mission.station.disk(), "user-count", 1).load()).bytes())
                .asString(UTF_8)
                .isEqualTo("note=a%3Db%0Ac\nstarts=2\n");
    }

    @Test
    void filesReachTheGroundsFolderAndANameCannotLeaveIt() throws Exception {
        List<String> heard = new ArrayList<>();
        Mission mission = fly(obc -> {
            DataFiles files = obc.require(DataFiles.class);
            files.write("a.csv", "ab".getBytes(UTF_8), result -> heard.add(result.toString()));
            files.append("a.csv", "c".getBytes(UTF_8), result -> heard.add(result.toString()));
            files.read("a.csv", result -> heard.add(new String(result.value(), UTF_8)));
            files.write("../b", new byte[1], result -> heard.add("ok " + result.ok()));
        });
        assertThat(mission.command("file list")).isEqualTo("done: a.csv 3");
        assertThat(heard).containsExactly("ok false", "2", "3", "abc");
    }

    @Test
    void aComponentHearsItsCommandsResultsAndEachChangeOfMode() throws Exception {
        List<String> heard = new ArrayList<>();
        Mission mission = fly(obc -> {
            Modes modes = obc.require(Modes.class);
            modes.onPayloadChange(change -> heard.add(change.to() + " " + modes.payload()));
            modes.onSpacecraftChange(change -> obc.send("nopo", result -> heard.add(result.error())));
            modes.onSpacecraftChange(
                    change -> obc.send("noop", result -> heard.add(change.to() + " " + result.value())));
            modes.onSpacecraftChange(change -> {
                throw new IllegalStateException("a slip");
            });
        });
        mission.command("payload mode MANUAL");
        assertThat(mission.command("spacecraft mode science")).startsWith("done");
        assertThat(heard)
                .containsExactly("MANUAL MANUAL", "there is no such command; did you mean noop?", "SCIENCE ok");
        assertThat(mission.events("obc.extension_failed"))
                .singleElement()
                .asString()
                .contains("a slip");
    }

    @Test
    void aControlLawsTorqueTurnsTheBodyAsNewtonSays() throws Exception {
        List<String> ended = new ArrayList<>();
        Mission mission = fly(
                obc -> obc.require(Modes.class).define("survey", () -> new PayloadMode() {
                    @Override
                    public void step(ControlStep step) {
                        step.torque(new Vector3D(0.002, 0, 0));
                        if (step.seconds() >= 10) {
                            step.succeed("it has pushed");
                        }
                    }

                    @Override
                    public void end() {
                        ended.add("end");
                    }
                }),
                SURVEY);
        mission.run(3);
        mission.command("payload mode SURVEY");
        mission.run(15);
        // 2 mN m for 10 s on 0.31 kg m2, which the bench has 5% off.
        Vector3D rate = ((Spacecraft) mission.bench.plant()).body().rateRadPerSec();
        assertThat(rate.getX()).isCloseTo(0.002 * 10 / 0.31, within(0.006));
        assertThat(Math.hypot(rate.getY(), rate.getZ())).isLessThan(0.005);
        assertThat(mission.events("payload.mode")).last().asString().contains("SUCCESS: it has pushed");
        assertThat(ended).containsExactly("end");
    }

    @Test
    void aModeThatThrowsFailsAndLeavesTheCoilsOff() throws Exception {
        Mission mission = fly(
                obc -> obc.require(Modes.class).define("SURVEY", () -> step -> {
                    step.dipole(new Vector3D(0.6, 0, -5));
                    if (step.seconds() > 1) {
                        throw new IllegalStateException("a slip");
                    }
                }),
                SURVEY);
        mission.command("payload mode SURVEY");
        mission.run(0.5);
        assertThat(mission.bench.coils().duty()).isEqualTo(new Vector3D(0.5, 0, -1));
        mission.run(5);
        assertThat(mission.bench.coils().duty()).isEqualTo(Vector3D.ZERO);
        assertThat(mission.value("payload.mode").asText()).isEqualTo("MANUAL");
    }

    @Test
    void anExtensionThatFailsFailsCheckAndSim() throws Exception {
        install = obc -> {
            throw new IllegalStateException("a slip");
        };
        Path scenario = Files.writeString(folder.resolve("s.toml"), "duration_s = 1");
        for (List<String> words : List.of(
                List.of("check", "--config", Home.flatsatConfig().toString()),
                List.of(
                        "sim",
                        scenario.toString(),
                        "--out",
                        folder.resolve("out").toString()))) {
            StringWriter err = new StringWriter();
            assertThat(BenchMain.commandLine().setErr(new PrintWriter(err)).execute(words.toArray(String[]::new)))
                    .isEqualTo(2);
            assertThat(err.toString()).contains(Own.class.getName(), "a slip");
        }
    }

    @Test
    void aCustomModeWithNoCodeIsAnError() throws Exception {
        assertThat(flight(fly(obc -> {}, SURVEY)).extensionFailures())
                .singleElement()
                .asString()
                .contains("SURVEY", "no extension defines");
    }

    private static Mission fly(Consumer<Obc> component, String... settings) throws Exception {
        install = component;
        return new Mission(settings);
    }

    private static Flight flight(Mission mission) {
        return mission.bench.computer().flight().orElseThrow();
    }
}
