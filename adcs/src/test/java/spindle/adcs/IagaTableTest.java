package spindle.adcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The table holds a tilted dipole, whose field over the pole is (-g11, -h11, 2 g10) at the reference radius. */
class IagaTableTest {
    private static String table(int degree) {
        StringBuilder text = new StringBuilder("""
                # A dipole
                c/s deg ord DGRF IGRF SV
                g/h n m 2020.0 2025.0 2025-30
                g 1 0 -30000 -29000 100.0
                g 1 1 -1500 -1400 10.0
                h 1 1 4600 4500 -20.0
                """);
        for (int n = 2; n <= degree; n++) {
            for (int m = 0; m <= n; m++) {
                text.append("g " + n + " " + m + " 0 0 0\n" + (m == 0 ? "" : "h " + n + " " + m + " 0 0 0\n"));
            }
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", "\t", ",", ";"})
    void theLastColumnIsTheChangeEachYear(String separator) {
        String text = table(13).replace(" ", separator);
        FieldModel model = FieldModel.parse(separator.equals(";") ? text.replace('.', ',') : text);
        Vector3D field = model.fieldT(Instant.parse("2027-01-01T00:00:00Z"), new Vector3D(0, 0, 6_371_200));
        assertThat(field.scalarMultiply(1e9).toArray())
                .containsExactly(new double[] {1380, -4460, -57_600}, within(1.0));
        assertThat(model).hasToString("IGRF, for 2020.0 to 2030.0");
    }

    @Test
    void aTitleOrAFenceAboveATableOrACofIsSkipped() {
        String cof = "2025.0 DIPOLE\n1 0 -29000 0 0 0\n1 1 -1400 4500 0 0\n99999999\n";
        for (String text : List.of(table(13), cof)) {
            assertThat(FieldModel.parse("sep=,\nExported in 2026\n```\n" + text + "```\n"))
                    .hasToString(FieldModel.parse(text).toString());
        }
    }

    @Test
    void aTableThatIsCutShortIsRefused() {
        assertThatThrownBy(() -> FieldModel.parse(table(12))).hasMessageContaining("lacks the term of degree 13");
        assertThatThrownBy(() -> FieldModel.parse(table(13).replace(" 10.0", "")))
                .hasMessageContaining("line 5");
    }
}
