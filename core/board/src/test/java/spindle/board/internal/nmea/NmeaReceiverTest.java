package spindle.board.internal.nmea;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.board.GnssReceiver;
import spindle.board.SerialLink;

class NmeaReceiverTest {
    private static final String RMC = "GNRMC,235959.50,A,0000.0000,N,09000.0000,W,14800.1,7.4,290228,,,A";
    private static final String GGA = "GNGGA,235959.50,0000.0000,N,09000.0000,W,1,08,0.9,499980.0,M,20.0,M,,";

    private static final class Wire implements SerialLink {
        ByteArrayInputStream bytes = new ByteArrayInputStream(new byte[0]);

        @Override
        public int read(byte[] into, int offset, int length, long deadlineNanos) {
            assertThat(deadlineNanos).as("it does not wait").isEqualTo(nanos());
            return Math.max(0, bytes.read(into, offset, length));
        }

        @Override
        public void write(byte[] data, int offset, int length) {
            throw new AssertionError("a receiver is only listened to");
        }

        @Override
        public String name() {
            return "wire";
        }

        @Override
        public int baud() {
            return 9600;
        }

        @Override
        public long nanos() {
            return 0;
        }

        @Override
        public void close() {}
    }

    private final Wire wire = new Wire();
    private final NmeaReceiver receiver = new NmeaReceiver(wire);

    @Test
    void aFixInOrbitIsAboveTheEllipsoidAndIsGivenOnce() throws IOException {
        GnssReceiver.Fix fix = hear(line(GGA) + line(RMC)).orElseThrow();
        assertThat(fix.utc()).isEqualTo("2028-02-29T23:59:59.500Z");
        assertPosition(fix, 0, -6_878_137, 0);
        assertThat(receiver.poll()).isEmpty();
    }

    /* The worked example of IOGP Guidance Note 7-2, for geographic to geocentric coordinates. */
    @Test
    void aPublishedPointConverts() throws IOException {
        String north = "GPGGA,235959.5,5348.563667,N,00207.773000,E,2,12,0.9,73.0,M,,,,";
        assertPosition(hear(line(RMC) + line(north)).orElseThrow(), 3_771_793.968, 140_253.342, 5_124_304.349);
        assertPosition(
                hear(line(RMC) + line(north.replace(",N,", ",S,"))).orElseThrow(),
                3_771_793.968,
                140_253.342,
                -5_124_304.349);
    }

    @Test
    void theUsualSampleSentenceHasItsChecksumAccepted() throws IOException {
        hear("$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\n");
        assertThat(receiver.sentences()).isOne();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                ",A,0000>,V,0000",
                "W,1,08>W,0,08",
                "W,1,08>W,6,08",
                "W,1,08>W,1,03",
                "499980.0>NaN",
                "499980.0>1e999",
                "290228>300228",
                "235959>235960",
                "0000.0000,N>0060.0000,N",
                "0000.0000,N>9100.0000,N",
                "0000.0000,N>0000.0000,E",
                "GGA,235959>GGA,235958",
                "GNRMC>PGRMC"
            })
    void whatIsNotAMeasuredFixGivesNone(String good, String bad) throws IOException {
        assertThat(hear(line(RMC.replace(good, bad)) + line(GGA.replace(good, bad))))
                .isEmpty();
        assertThat(receiver.sentences()).isEqualTo(2);
    }

    @Test
    void noSingleDamagedByteMovesAFix() throws IOException {
        String text = line(RMC) + line(GGA);
        for (int at = 0; at < text.length(); at++) {
            for (int bit = 0; bit < 8; bit++) {
                StringBuilder damaged = new StringBuilder(text);
                damaged.setCharAt(at, (char) (text.charAt(at) ^ (1 << bit)));
                hear(damaged.toString()).ifPresent(fix -> assertPosition(fix, 0, -6_878_137, 0));
            }
        }
        assertThat(hear(text)).isPresent();
    }

    @Test
    void sentencesSurviveBinaryBetweenThemAndAnySplit() throws IOException {
        byte[] noise = new byte[3000];
        new Random(1).nextBytes(noise);
        String text = line(RMC) + new String(noise, StandardCharsets.ISO_8859_1) + line(GGA);
        int fixes = 0;
        for (int i = 0; i < text.length(); i++) {
            fixes += hear(text.substring(i, i + 1)).isPresent() ? 1 : 0;
        }
        assertThat(fixes).isOne();
    }

    private Optional<GnssReceiver.Fix> hear(String text) throws IOException {
        wire.bytes = new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1));
        return receiver.poll();
    }

    private static String line(String body) {
        int sum = 0;
        for (byte each : body.getBytes(US_ASCII)) {
            sum ^= each;
        }
        return String.format("$%s*%02X\r\n", body, sum);
    }

    private static void assertPosition(GnssReceiver.Fix fix, double... metres) {
        assertThat(new double[] {fix.xM(), fix.yM(), fix.zM()}).containsExactly(metres, within(0.01));
    }
}
