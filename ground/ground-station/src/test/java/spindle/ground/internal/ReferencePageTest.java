package spindle.ground.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import spindle.ground.internal.command.Messages;

class ReferencePageTest {
    @Test
    void rowsThatDifferOnlyInAMemberAreStatedOnce() {
        String page = page("""
                {"channels": [
                  {"name": "fan.a.speed", "description": "Speed"}, {"name": "fan.a.temp", "description": "Heat"},
                  {"name": "fan.b.speed", "description": "Speed"}, {"name": "fan.b.temp", "description": "Other"},
                  {"name": "fan.c.speed", "description": "Speed"}, {"name": "fan.c.temp", "description": "Heat"}]}
                """);
        assertThat(page)
                .contains("- In `fan.*`, the `*` stands for each of `a`, `b`, `c`.")
                .endsWith("""
                | `fan.*.speed` |  |  | Speed |
                | `fan.*.temp`, only for `a`, `c` |  |  | Heat |
                | `fan.b.temp` |  |  | Other |
                """);
    }

    @Test
    void eachMemberKeepsItsOwnValue() {
        String page = page("""
                {"parameters": [
                  {"name": "fan.a.max", "value": "1"}, {"name": "fan.b.max", "value": "2"}, {"name": "fan.c.max", "value": "1"},
                  {"name": "fan.a.min", "value": "0"}, {"name": "fan.b.min", "value": "0"}]}
                """);
        assertThat(page)
                .contains("| `fan.*.max` | `1` for a, c; `2` for b |", "| `fan.*.min`, only for `a`, `b` | `0` |");
    }

    @Test
    void aRowThatFewMembersLackNamesThoseMembers() {
        String page = page("""
                {"events": [{"name": "m.a.on"}, {"name": "m.b.on"}, {"name": "m.c.on"}, {"name": "m.d.on"},
                  {"name": "m.b.off"}, {"name": "m.c.off"}, {"name": "m.d.off"}]}
                """);
        assertThat(page).contains("| `m.*.on` |", "| `m.*.off`, except for `a` |");
    }

    @Test
    void anArgumentIsExplainedOnceOnlyIfItAlwaysTakesTheSameValues() {
        String page = page("""
                {"commands": [
                  {"name": "on", "arguments": [{"name": "FAN", "options": ["a", "b"]}, {"name": "N", "min": 0, "max": 1}]},
                  {"name": "up", "arguments": [{"name": "FAN", "options": ["a", "b"]}, {"name": "N", "min": 0, "max": 1}]},
                  {"name": "go", "arguments": [{"name": "FAN", "options": ["a", "b"]}, {"name": "N", "min": 0, "max": 9}]}]}
                """);
        assertThat(page)
                .containsOnlyOnce("FAN: `a`, `b`")
                .contains("| `on FAN N` | N: 0 to 1 |", "| `go FAN N` | N: 0 to 9 |");
    }

    private static String page(String dictionary) {
        return ReferencePage.of(Messages.read(dictionary));
    }
}
