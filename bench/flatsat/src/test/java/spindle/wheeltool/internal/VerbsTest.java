package spindle.wheeltool.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerbsTest {
    private static final String SAMPLES = "src/test/resources/wheeltool/";

    private final Rig rig = new Rig("RW4-0.2");

    @Test
    void lookingChangesNothingAndGetSaysToStart() throws IOException {
        assertThat(rig.ok("ping")).contains("RW4");
        assertThat(rig.json("status").get("state").asText()).isEqualTo("bootloader");
        assertThat(rig.json("diag").get("RESET_COUNT").asInt()).isEqualTo(1);
        assertThat(rig.json("scan").findValuesAsText("address")).containsExactly("97");
        rig.fails(1, "get SPEED", "run `obc wheel start`");
        assertThat(rig.wheel.running()).isFalse();
    }

    @Test
    void valuesMayBeNegativeOrHexAndNamesInAnyCase() throws IOException {
        rig.ok("start");
        rig.ok("set limit_speed 0x64");
        rig.ok("mode speed -2.5e1");
        assertThat(rig.ok("get --json Limit_Speed mode"))
                .isEqualToIgnoringWhitespace("{\"LIMIT_SPEED\":100.0,\"MODE\":3}");
        JsonNode rows = rig.json("watch --seconds 3 --period 1");
        assertThat(rows).hasSize(4);
        assertThat(rows.get(3).get("SPEED").asDouble()).isCloseTo(-25, within(1.0));
        assertThat(rig.json("status").get("mode").asText()).isEqualTo("SPEED");
    }

    @Test
    void wrongUsageExitsWithTwoAndNamesTheCure() {
        rig.fails(2, "get sped", "did you mean SPEED?");
        rig.fails(2, "mode current 1", "no mode current");
        rig.fails(2, "set LIMIT_SPEED nan", "not a number");
        rig.fails(2, "poke 0x20040000 01", "add --confirm");
        rig.fails(2, "poke 0x20040000 0g --confirm", "not hex");
        rig.fails(2, "scope hall_a --output 0 --confirm", "carries the commands");
    }

    @Test
    void aSilentWheelsNeighboursAreLookedAt() {
        rig.address = 0x60;
        rig.fails(1, "ping", "a wheel answers at 0x61, so address pin 0 may be open");
    }

    @Test
    void pokedBytesArePeekedBackAndHaveTheCheckValueAsTheirCrc() throws IOException {
        rig.ok("poke 0x20040001 313233343536373839 --confirm");
        assertThat(rig.json("peek 0x20040001 3").get("data").asText()).isEqualTo("313233");
        assertThat(rig.ok("crc 0x20040001 9")).contains("0x6F91");
    }

    @Test
    void theScopeSendsTheIcdsPokesAndTheTraceDecodes(@TempDir Path folder) throws IOException {
        rig.ok("start");
        Path trace = Files.writeString(
                folder.resolve("trace"),
                rig.run("scope hall_a --confirm --trace").err());
        assertThat(rig.ok("decode " + trace))
                .containsSubsequence(
                        "at 0x4000206C 00 62 00 00",
                        "at 0x40031000 13 00 00 00",
                        "at 0x40031010 01 00 00 00",
                        "at 0x40031014 26 00 00 00");
    }

    @Test
    void theVersionOneSampleIsRestoredAndOutlastsAResetOnceStored() throws IOException {
        rig.ok("start");
        assertThat(rig.json("params diff " + SAMPLES + "parameters-v1.toml")).hasSize(3);
        for (String words :
                List.of("params restore " + SAMPLES + "parameters-v1.toml", "params store", "reset", "start")) {
            rig.ok(words);
        }
        assertThat(rig.wheel.parameters()).containsEntry("LIMIT_SPEED", 321.5).containsEntry("LIMIT_CURRENT", 1.1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"RW4-0.2", "RW3-0.06"})
    void aDumpDiffersFromItsWheelOnlyInWhatChangedSince(String model, @TempDir Path folder) throws IOException {
        Rig other = new Rig(model);
        other.ok("start");
        other.ok("params dump " + folder.resolve("p.toml"));
        other.ok("set LIMIT_CURRENT 0.5");
        assertThat(other.json("params diff " + folder.resolve("p.toml")).fieldNames())
                .toIterable()
                .containsExactly("LIMIT_CURRENT");
    }

    @Test
    void aRestoreWithOneBadValueWritesNothing(@TempDir Path folder) throws IOException {
        rig.ok("start");
        Path file = Files.writeString(
                folder.resolve("p.toml"),
                Files.readString(Path.of(SAMPLES + "parameters-v1.toml")) + "FAULTS_MASK = 1\n");
        rig.fails(2, "params restore " + file, "--confirm");
        assertThat(rig.wheel.get("LIMIT_SPEED")).isEqualTo(550);
        new Rig("RW4-0.4").fails(2, "params restore " + file, "but the wheel is an RW4-0.4");
        Files.writeString(file, "INERTIA = 'big'\n", StandardOpenOption.APPEND);
        rig.fails(2, "params restore " + file, "INERTIA must be a finite number");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c0 20 11 80 49 32 c0",
                "C02011804932C0",
                "\033[32mc0 20 11 80 49 32 c0\033[0m",
                "{0xC0, 0x20, 0x11, 0x80, 0x49, 0x32, 0xC0};",
                "c0:20:11:80:49:32:c0",
                "C0-20-11-80-49-32-C0",
                "\\xc0\\x20\\x11\\x80\\x49\\x32\\xc0",
                "b'\\xc0 \\x11\\x80I2\\xc0'",
                "C0h 20h 11h 80h 49h 32h C0h",
                "00000000: c020 1180 4932 c0                        . ..I2.",
                "00000000  c0 20 11 80 49 32 c0      |. ..I2.|\n00000007",
                "0000000 c0 20 11 80 49 32 c0\n0000007",
                "[12:00:01.250] TX: c0 20 11 80 49 32 c0 # ping",
                "$C0 $20 $11\n$80 $49 $32 $C0"
            })
    void hexIsReadInAnyUsualSpelling(String text) {
        assertThat(HexText.capture(text)).isEqualTo(HexFormat.of().parseHex("c02011804932c0"));
    }

    @Test
    void capturesDecodeRawOrAsText(@TempDir Path folder) throws IOException {
        assertThat(rig.ok("decode " + SAMPLES + "capture.txt")).contains("0x20 > 0x11 WRITE_FILE poll: mode IDLE=0.0");
        Path raw = Files.write(folder.resolve("raw"), HexFormat.of().parseHex("4142c02011804932c0"));
        assertThat(rig.json("decode " + raw).findValuesAsText("sound")).containsExactly("false", "true");
    }
}
