package spindle.app.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import spindle.app.internal.dispatch.Interpreter;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Stamp;

class ConsoleTest {
    private final Dictionary dictionary = new Dictionary(() -> new Stamp(0, 0), event -> {});
    private final Interpreter interpreter = new Interpreter(dictionary, () -> 0);
    private final List<List<Object>> calls = new ArrayList<>();

    @BeforeEach
    void declare() {
        dictionary.command(
                "wheel speed",
                List.of(
                        new Argument.Choice("WHEEL", List.of("w1", "w2")),
                        new Argument.Real("RAD_S", "", -500, 500),
                        new Argument.Whole("N", 0, 9)),
                "Turns a wheel",
                values -> {
                    calls.add(values.all());
                    return "ok";
                });
        dictionary.text("wheel.w1.state", "", () -> "RUNNING");
        dictionary.real("wheel.w1.speed", "rad/s", "", () -> 12.3456789);
    }

    @Test
    void helpAndTablesFollowFromTheDictionary() {
        ConsoleViews views = new ConsoleViews(dictionary);
        assertThat(views.of("HELP wheel")).contains("wheel speed w1|w2 RAD_S N\n    Turns a wheel");
        assertThat(views.of("wheels").orElseThrow().lines().toList().get(1))
                .startsWith("w1     RUNNING  12.3457  invalid");
        assertThat(views.of("show wheel.w1.sp")).contains("wheel.w1.speed  12.3457  rad/s");
        assertThat(views.of("noop")).isEmpty();
    }

    @Test
    void noLineOfWordsReachesAHandlerWithAValueOutOfItsRange() {
        List<String> words = List.of(
                "w1",
                "W2",
                "w3",
                "0",
                "-500",
                "500.1",
                "9",
                "10",
                "0x7",
                "1e2",
                "1e999",
                "NaN",
                "Infinity",
                "1.5",
                "",
                "\u2212" + "3",
                "speed",
                "\"");
        Random random = new Random(6);
        for (int round = 0; round < 20_000; round++) {
            String line = "wheel speed "
                    + random.ints(2 + random.nextInt(3), 0, words.size())
                            .mapToObj(words::get)
                            .collect(Collectors.joining(" "));
            int before = calls.size();
            try {
                interpreter.run(line, (done, result) -> {});
                assertThat(calls).hasSize(before + 1);
            } catch (CommandRefusal e) {
                assertThat(calls).hasSize(before);
            }
        }
        assertThat(calls).hasSizeGreaterThan(20).allSatisfy(values -> {
            assertThat(values.get(0)).isIn("w1", "w2");
            assertThat((Double) values.get(1)).isBetween(-500.0, 500.0);
            assertThat((Long) values.get(2)).isBetween(0L, 9L);
        });
    }
}
