package spindle.flatsat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import spindle.modes.internal.ModeSpec;
import spindle.modes.internal.PayloadTable;
import spindle.settings.internal.Numbers;

/** The diagram and the table of the manual are these, from the built-in table. */
class ModesPageTest {
    @Test
    void thePageShowsTheTable() throws IOException {
        StringBuilder diagram = new StringBuilder("```mermaid\nstateDiagram-v2\n");
        StringBuilder table = new StringBuilder(
                "| Mode | Id | Entry | Exits, in order | Limits | Timer, s |\n| --- | --- | --- | --- | --- | --- |\n");
        for (ModeSpec mode : PayloadTable.specs()) {
            boolean fails = mode.exits().stream().anyMatch(exit -> exit.endsWith("FAIL"))
                    && !mode.failure().equals(mode.next());
            diagram.append("  " + mode.name() + " --> " + mode.next() + "\n");
            diagram.append(fails ? "  " + mode.name() + " --> " + mode.failure() + ": FAIL\n" : "");
            mode.fallbacks().forEach(other -> diagram.append("  " + mode.name() + " --> " + other + ": no sensor\n"));
            String limits = mode.limits().entrySet().stream()
                    .map(limit -> limit.getKey() + " " + Numbers.plain(limit.getValue()))
                    .collect(Collectors.joining(", "));
            String timer = mode.timerSeconds() == 0
                    ? ""
                    : Numbers.plain(mode.timerSeconds()) + (mode.prescaler() == 1 ? "" : " x " + mode.prescaler());
            table.append("| "
                    + String.join(
                            " | ",
                            mode.name(),
                            "" + mode.id(),
                            mode.entry(),
                            String.join("; ", mode.exits()),
                            limits,
                            timer)
                    + " |\n");
        }
        String generated = diagram + "```\n\n" + table;
        Path made = Files.writeString(Path.of("target", "modes.md"), generated);
        assertThat(Path.of("../../docs/modes.md"))
                .as("paste %s into the page", made)
                .content()
                .contains(generated);
    }
}
