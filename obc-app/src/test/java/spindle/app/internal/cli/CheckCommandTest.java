package spindle.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
    private static final String CLEAN = """
            # 20 \u00b0C
            [spacecraft]
            id = "sat1"

            [bus.a]
            port = "/dev/ttySC0"
            baud = 115200

            [wheel.w1]
            model = "RW4-0.2"
            bus = "a"
            address = 0x61
            axis = [1, 1, 1]

            [wheel.w2]
            model = "RW4-0.2"
            bus = "a"
            address = 0x62
            axis = [-1, 1, 1]

            [wheel.w3]
            model = "RW4-0.2"
            bus = "a"
            address = 0x64
            axis = [-1, -1, 1]
            """;

    private record Result(int status, String out, String err) {}

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void anyUnicodeEncodingWithAMarkAndCrlfReadsAsTheCleanFile(String charset) throws IOException {
        assertThat(check(("\uFEFF" + CLEAN.replace("\n", "\r\n")).getBytes(charset)))
                .isEqualTo(check(CLEAN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-16LE", "UTF-16BE"})
    void soDoesOneWithoutAMark(String charset) throws IOException {
        assertThat(check(CLEAN.getBytes(charset))).isEqualTo(check(CLEAN));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RW4-0.2  | rw4-0.2
            0x61     | "0x61"
            0x61     | 97
            115200   | 115200.0
            115200   | "115200"
            baud     | Baud
            bus = "a"| bus = "A"
            "sat1"   | \u201csat1\u201d
            [-1, 1, 1] | [\u22122, 2.0, 2]
            """)
    void otherSpellingsReadAsTheCleanFile(String clean, String other) throws IOException {
        assertThat(check(CLEAN.replace(clean, other))).isEqualTo(check(CLEAN));
    }

    @Test
    void theListingHasDefaultsAndIsItselfAConfiguration() throws IOException {
        Result first = check(CLEAN);
        assertThat(first.status()).isZero();
        assertThat(first.out()).contains("address = 0x61", "autostart = false", "axis = [0.57735");
        assertThat(check(first.out()).status()).isZero();
        assertThat(check(CLEAN, "--json").out()).contains("\"address\":97", "\"baud\":115200,");
    }

    @Test
    void allFaultsComeAtOnceWithFileLineAndTheNearestWord() throws IOException {
        Result result = check(CLEAN.replace("baud = 115200", "baud = \"fast\"")
                .replace("address = 0x61", "adress = 0x61")
                .replace("0x64", "0x62")
                .replace("[-1, 1, 1]", "[0, 0, 0]")
                .replaceFirst("RW4-0.2", "RW4-02"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err().lines())
                .containsExactly(
                        "f.toml:7: bus.a.baud must be a whole number from 1200 to 4000000, not \"fast\"",
                        "f.toml:10: wheel.w1.model must be one of RW3-0.06, RW4-0.2, RW4-0.4, not \"RW4-02\"; did you mean \"RW4-0.2\"?",
                        "f.toml:12: wheel.w1.adress is not a setting; did you mean \"address\"?",
                        "f.toml:19: wheel.w2.axis is zero; give a direction, such as [1, 1, 1]",
                        "f.toml:24: wheel.w3.address 0x62 is a duplicate: wheel w2 has that address on the same bus (f.toml:18)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [spacecraft] | [spacecarft]   | f.toml:2: spacecarft is not a setting; did you mean "spacecraft"?
            baud = 115200| autostart = true | did you mean "payload.autostart"?
            [-1, -1, 1]  | [0, 1, 1]      | f.toml:25: wheel.w3.axis leaves a set of wheels that does not span three axes
            0x64         | 0x66           | the safe set is 0x61, 0x62, 0x64 and 0x67
            "sat1"       | "a/+"          | f.toml:3: spacecraft.id is refused
            115200       | nan            | f.toml:7: bus.a.baud must be a whole number
            id = "sat1"  | #              | f.toml:2: spacecraft.id is missing
            "sat1"       | sat1           | f.toml:3: this is not TOML
            """)
    void oneSlipGivesOneLine(String clean, String slip, String message) throws IOException {
        Result result = check(CLEAN.replace(clean, slip));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err().lines()).singleElement().asString().contains(message);
    }

    @Test
    void closeAddressesCanBeAllowed() throws IOException {
        Result result = check(CLEAN.replace("0x64", "0x66"), "--set", "wheels.allow_close_addresses=true");
        assertThat(result.status()).isZero();
        assertThat(result.err()).contains("warning", "one broken wire");
    }

    @Test
    void aValueInALegacyCodePageIsNotGuessed() throws IOException {
        Result result = check(CLEAN.replace("ttySC0", "s\u00e9rie").getBytes("windows-1252"));
        assertThat(result.err()).contains("f.toml:6: port holds a character that is not UTF-8");
    }

    @Test
    void layersMergeAndPathsAreRelativeToTheFileThatNamesThem() throws IOException {
        Files.createDirectory(folder.resolve("base"));
        Files.writeString(folder.resolve("base/b.toml"), CLEAN + "[command]\nkey_file = \"k\"\n");
        Result result = check("extends = \"base/b.toml\"\nbus.a.baud = 9600\n", "--set", "spacecraft.id=007");
        assertThat(result.out())
                .contains(
                        "baud = 9600",
                        "/dev/ttySC0",
                        "id = \"007\"",
                        folder.resolve("base/k").toString());
    }

    @Test
    void circlesAndLargeOrDeepFilesAreRefused() throws IOException {
        Files.writeString(folder.resolve("g.toml"), "extends = \"./f.toml\"");
        assertThat(check("extends = \"g.toml\"").err()).contains("g.toml:1: extends is circular");
        assertThat(check(CLEAN + "#".repeat(1_000_000)).err()).contains("over the limit of 1 MB");
        assertThat(check("a = " + "[".repeat(100_000)).status()).isEqualTo(2);
    }

    @Test
    void noDamageToAFileGivesAnException() throws IOException {
        Random random = new Random(1);
        String letters = "[]{}.,=\"'#\n -0xe\\";
        for (int i = 0; i < 300; i++) {
            char[] text = CLEAN.toCharArray();
            text[random.nextInt(text.length)] = letters.charAt(random.nextInt(letters.length()));
            Result result = check(new String(text));
            assertThat(result.status()).as(new String(text) + result.err()).isIn(0, 2);
        }
    }

    @Test
    void runRefusesAFaultyFileBeforeItTouchesAnything() throws IOException {
        Files.writeString(folder.resolve("f.toml"), CLEAN.replace("/dev/ttySC0", "sim"));
        Result result = obc("run", "--state", folder.resolve("state").toString());
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("f.toml:6: bus.a.port is \"sim\"");
        assertThat(folder.resolve("state")).doesNotExist();
    }

    @Test
    void aNumberWithoutQuotesChoosesAnObjectWhoseAgeIsJudged() throws IOException {
        Files.writeString(folder.resolve("two.tle"), """
                1 06251U 62025E   06176.82412014  .00008885  00000-0  12808-3 0  3985
                2 06251  58.0579  54.0425 0030035 139.1568 221.1854 15.56387291  6774
                1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753
                2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667
                """);
        Result result = check(CLEAN + "[orbit]\ntle_file = \"two.tle\"\nobject = 6251\n");
        assertThat(result.status()).isZero();
        assertThat(result.err()).contains("orbit.tle_file has elements whose epoch is");
    }

    private Result check(String text, String... more) throws IOException {
        return check(text.getBytes(UTF_8), more);
    }

    private Result check(byte[] bytes, String... more) throws IOException {
        Files.write(folder.resolve("f.toml"), bytes);
        return obc("check", more);
    }

    private Result obc(String command, String... more) {
        List<String> args = new ArrayList<>(
                List.of(command, "--config", folder.resolve("f.toml").toString()));
        args.addAll(List.of(more));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = FlightMain.commandLine(List.of())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(args.toArray(String[]::new));
        return new Result(status, out.toString(), err.toString().replace(folder + "/", ""));
    }
}
