package spindle.adcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import spindle.adcs.internal.orbit.Earth;

/** The expected position is that of the same elements as a TLE, which Orekit parses. Two of Vallado's test orbits serve. */
class PublishedOrbitsTest {
    private static final String ONE = "1 06251U 62025E   06176.82412014  .00008885  00000-0  12808-3 0  3985";
    private static final String TWO = "2 06251  58.0579  54.0425 0030035 139.1568 221.1854 15.56387291  6774";
    private static final String OTHER = """
            VANGUARD 1
            1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753
            2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667
            """;

    private static Map<String, String> omm(String... changes) {
        String[] words = ("OBJECT_NAME|DELTA 1, DEB|OBJECT_ID|1962-025E|EPOCH|2006-06-25T19:46:43.980096"
                        + "|MEAN_MOTION|15.56387291|ECCENTRICITY|.0030035|INCLINATION|58.0579|RA_OF_ASC_NODE|54.0425"
                        + "|ARG_OF_PERICENTER|139.1568|MEAN_ANOMALY|221.1854|NORAD_CAT_ID|6251|BSTAR|.12808E-3|"
                        + String.join("|", changes))
                .split("\\|", -1);
        Map<String, String> fields = new LinkedHashMap<>();
        for (int i = 0; i + 1 < words.length; i += 2) {
            fields.put(words[i], words[i + 1]);
        }
        return fields;
    }

    private static String join(Map<String, String> fields, String between, BiFunction<String, String, String> form) {
        return fields.entrySet().stream()
                .map(field -> form.apply(field.getKey(), field.getValue()))
                .collect(Collectors.joining(between));
    }

    private static String kvn(String... changes) {
        return "CCSDS_OMM_VERS = 2.0\nCOMMENT EPOCH = soon\n"
                + join(omm(changes), "\n", (key, value) -> key + " = " + value) + "\n";
    }

    private static String json(String... changes) {
        return "{" + join(omm(changes), ",", (key, value) -> '"' + key + "\":\"" + value + '"') + "}";
    }

    private static String xml(String... changes) {
        return "<omm><segment>"
                + join(omm(changes), "", (key, value) -> "<" + key + " units='x'>" + value + "</" + key + ">")
                + "</segment></omm>";
    }

    private static String csv(String separator, String... changes) {
        return join(omm(changes), separator, (key, value) -> key) + "\r\n"
                + join(omm(changes), separator, (key, value) -> '"' + value + '"');
    }

    static List<String> forms() {
        return List.of(
                ONE.replace("00000-0", "00000 0").replace("3985", "3984") + "\n" + TWO,
                "[{\"tle0\":\"0 DELTA\",\"tle1\":\"" + ONE + "\",\"tle2\":\"" + TWO + "\",\"norad_cat_id\":6251}]",
                "{\"info\":{\"satname\":\"DELTA\"},\"tle\":\"" + ONE + "\\r\\n" + TWO + "\"}",
                json(),
                "[" + json("NORAD_CAT_ID", "100456") + "]",
                json("NORAD_CAT_ID", "799500123", "MEAN_ELEMENT_THEORY", "SGP/SGP4"),
                kvn("EPOCH", "2006-176T19:46:43.980096Z", "INCLINATION", "58.0579 [deg]", "MEAN_ANOMALY", "-138.8146"),
                kvn().replace("COMMENT EPOCH = soon", "").replace('\n', ' '),
                "<?xml version='1.0'?>\n<ndm>" + xml() + "</ndm>",
                csv(","),
                csv("\t"),
                csv(",", "EPHEMERIS_TYPE", "0.0", "NORAD_CAT_ID", "6251.0", "EPOCH", "2006/06/25 19:46:43.980096"),
                "```json\n// today's\n[" + json() + ",]\n```",
                "sep=;\n" + csv(";", "MEAN_MOTION", "15,56387291", "BSTAR", "1,2808E-04") + "\n;;;\n",
                csv(";", "EPOCH", "2006-06-25T19:46:43,980096"),
                "{\"name\":\"DELTA\",\"tle\":[\"" + ONE + "\",\"" + TWO + "\"]}",
                "[\n \"DELTA\",\n \"" + ONE + "\",\n \"" + TWO + "\"\n]",
                "OBJECT_NAME,TLE_LINE1,TLE_LINE2\n\"DELTA\",\"" + ONE + "\",\"" + TWO + "\"",
                "DELTA," + ONE + "," + TWO + ",,",
                "Hello,\n" + ONE + "\n" + TWO + "\nThe next set follows after the second pass tomorrow.",
                // Of several sets for one object, the newest counts.
                kvn() + kvn("EPOCH", "2006-06-20T00:00:00"),
                "[" + json("EPOCH", "2006-06-20T00:00:00") + "," + json() + "]");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void eachFormGivesThePositionOfTheTle(String text) {
        assertSameOrbit(Tle.parse(text));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"delta 1, deb", "6251", "06251", "1962-025E", "62025e"})
    void aNameOrANumberChoosesAmongSeveralObjects(String object) {
        String[] second = {"OBJECT_NAME", "VANGUARD 1", "OBJECT_ID", "1958-002B", "NORAD_CAT_ID", "5", "BSTAR", "unread"
        };
        for (String text : List.of(
                OTHER + "0 DELTA 1, DEB\n" + ONE + "\n" + TWO,
                "[" + json(second) + "," + json() + "]",
                "<ndm>" + xml(second) + xml() + "</ndm>",
                kvn(second) + kvn())) {
            assertSameOrbit(Tle.parse(text, object));
            assertThatThrownBy(() -> Tle.parse(text))
                    .hasMessageContainingAll("2 objects: VANGUARD 1 (5), DELTA", "orbit.object");
            assertThatThrownBy(() -> Tle.parse(text, "ISS")).hasMessageContaining("no object \"ISS\"");
        }
    }

    @ParameterizedTest
    @CsvSource({"Delta 1 (DO-1)", "delta 1", "DO-1"})
    void theFirstObjectOfABulletinIsFoundByEitherOfItsNames(String object) {
        String bulletin = "SB KEPS @ AMSAT $ORB06176.N\n1 AAAAAU 00  0  0 BBBBB.BBBBBBBB\n\nDELTA 1 (DO-1)\n" + ONE
                + "\n" + TWO + "\n" + OTHER + "/EX\n";
        assertSameOrbit(Tle.parse(bulletin, object));
    }

    @Test
    void aDamagedObjectOfACatalogueIsRefusedOnlyWhenItIsChosen() {
        Map.of(
                        OTHER.replace("4753", "4754"), "checksum",
                        OTHER.replace("28098-4 0  4753", ""), "line 1 is missing",
                        OTHER.replace("10.82419157413667", ""), "line 2 is missing")
                .forEach((damaged, cause) -> {
                    String catalogue = damaged + "DELTA\n" + ONE + "\n" + TWO;
                    assertSameOrbit(Tle.parse(catalogue, "DELTA"));
                    assertThatThrownBy(() -> Tle.parse(catalogue, "5")).hasMessageContaining(cause);
                    assertThatThrownBy(() -> Tle.parse(catalogue)).hasMessageContaining("2 objects");
                });
    }

    @Test
    void anAlpha5NumberOrATemporaryNumberChoosesAnObject() {
        String others = "," + json("NORAD_CAT_ID", "5", "INCLINATION", "34") + "]";
        assertSameOrbit(Tle.parse("[" + json("NORAD_CAT_ID", "182931") + others, "J2931"));
        String satnogs = "[{\"tle1\":\"" + ONE + "\",\"tle2\":\"" + TWO + "\",\"norad_cat_id\":98000}" + others;
        assertSameOrbit(Tle.parse(satnogs, "98000"));
        assertSameOrbit(Tle.parse(satnogs, "6251"));
    }

    @Test
    void anEpochMayHaveAnHourOfOneDigit() {
        assertThat(Tle.parse(csv(",", "EPOCH", "2006-06-25 6:00:00")).epoch()).isEqualTo("2006-06-25T06:00:00Z");
    }

    @Test
    void aCatalogueNumberOver99999IsKeptAsAlpha5() {
        assertThat(Tle.parse(json("NORAD_CAT_ID", "182931")).toString()).startsWith("1 J2931U 62025E ");
    }

    @ParameterizedTest
    @CsvSource({"-.31515E-4, -31515-4", "0.999996, 10000+1", "0, 00000+0", "1e-15, 00000+0"})
    void theDragTermIsWrittenAsATleHasIt(String value, String columns) {
        assertThat(Tle.parse(json("BSTAR", value)).toString().substring(53, 61).strip())
                .isEqualTo(columns);
    }

    @Test
    void whatIsDamagedOrOfAnotherKindIsRefusedWithItsCause() {
        Map.of(
                        json("MEAN_ELEMENT_THEORY", "SGP4-XP"),
                        "MEAN_ELEMENT_THEORY must be SGP4",
                        kvn("REF_FRAME", "GCRF"),
                        "REF_FRAME must be TEME",
                        csv(",", "EPOCH", "46:44.0"),
                        "a spreadsheet may have changed it",
                        kvn("ECCENTRICITY", "NaN"),
                        "ECCENTRICITY must be a number",
                        kvn().replaceFirst("BSTAR.*", ""),
                        "has no BSTAR",
                        json().substring(0, 90),
                        "JSON is damaged",
                        "<!DOCTYPE a [<!ENTITY b SYSTEM 'pom.xml'>]>" + xml("OBJECT_NAME", "&b;"),
                        "XML is damaged",
                        "[]",
                        "holds no TLE and no OMM",
                        ONE.replace(" 0  3985", " 4  3989") + "\n" + TWO,
                        "ephemeris type 4",
                        OTHER + "DELTA\n1 062",
                        "may be cut short")
                .forEach((text, cause) -> assertThatThrownBy(() -> Tle.parse(text))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining(cause));
    }

    private static void assertSameOrbit(Tle read) {
        double later = Earth.seconds(Instant.parse("2006-06-30T00:00:00Z"));
        assertThat(read.at(later)
                        .positionM()
                        .distance(Tle.parse(ONE + "\n" + TWO).at(later).positionM()))
                .isLessThan(1e-3);
    }
}
