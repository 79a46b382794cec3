package spindle.ground.internal.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.ground.internal.command.Messages;

/** The expected values are those of Skyfield 1.54 for the same elements and site. */
class PassPredictorTest {
    private static final String TLE = """
            1 99001U 27001A   27060.50000000  .00001000  00000+0  50000-4 0  9998
            2 99001  51.6000 120.0000 0012000  80.0000 200.0000 15.40000000  1000
            """;
    private static final String HEALTH = """
            {"utc":"2027-03-01T13:00:00Z","values":{"orbit.position.x":1211810.744,"orbit.position.y":-6202888.090,
             "orbit.position.z":2560327.977,"orbit.velocity.x":5442.65423,"orbit.velocity.y":-1124.79835,
             "orbit.velocity.z":-5257.62766}}""";
    private static final Optional<Site> SITE = Optional.of(Site.parse("-33.9,-70.7,500", 5));
    private static final List<Pass> PEER = List.of(
            pass("01T14:46:44.6", "01T14:52:45.8", 11.45, 12.7, 97.03),
            pass("01T16:22:14.2", "01T16:31:16.4", 59.72, 304.43, 138.06),
            pass("01T18:01:47.3", "01T18:07:45.4", 10.79, 244.99, 163.03),
            pass("01T21:20:49.7", "01T21:24:58.7", 7.35, 189.2, 134.78),
            pass("01T22:56:58.0", "01T23:05:31.5", 30.86, 213.84, 73.26),
            pass("02T00:34:32.1", "02T00:42:31.5", 23.38, 246.32, 11.5));

    @TempDir
    Path folder;

    private Instant now = Instant.parse("2027-03-01T13:00:00Z");

    @Test
    void elementsGiveThePeersPassesAndPosition() throws IOException {
        JsonNode forecast = fromFile().toJson();
        assertPasses(forecast, 1, 0.2);
        JsonNode here = forecast.path("track")
                .valueStream()
                .filter(it -> it.get(0).asLong() == now.getEpochSecond())
                .findFirst()
                .orElseThrow();
        assertThat(here.get(1).asDouble()).isCloseTo(22.1786, within(0.001));
        assertThat(here.get(2).asDouble()).isCloseTo(-73.0554, within(0.005));
        assertThat(here.get(3).asDouble()).isCloseTo(443_950, within(10.0));
    }

    @Test
    void oneHealthRecordGivesThemToAFewSeconds() {
        PassPredictor predictor = new PassPredictor(() -> now, SITE, Optional.empty());
        assertThat(predictor.toJson().path("problem").asText()).contains("--orbit");
        predictor.heard(Messages.read(HEALTH.replace("2560327", "-2560327")));
        assertThat(predictor.toJson().has("track")).isTrue();
        predictor.heard(Messages.read(HEALTH));
        assertPasses(predictor.toJson(), 3, 0.5);
    }

    @Test
    void contactIsExpectedOnlyWellInsideAPassOrWithNoSite() throws IOException {
        PassPredictor predictor = fromFile();
        List<Boolean> expected = new ArrayList<>();
        for (String time : List.of("16:20:00", "16:22:30", "16:26:00", "16:31:00", "16:40:00")) {
            now = Instant.parse("2027-03-01T" + time + "Z");
            expected.add(predictor.contactExpected());
        }
        assertThat(expected).containsExactly(false, false, true, false, false);
        assertThat(PassPredictor.forBench().contactExpected()).isTrue();
    }

    @Test
    void staleElementsAndAFileThatGoesBadAreToldAndStillUsed() throws IOException {
        PassPredictor predictor = fromFile();
        now = now.plus(Duration.ofDays(20));
        assertThat(predictor.toJson().path("problem").asText()).contains("20 days old");
        Files.setLastModifiedTime(
                Files.writeString(folder.resolve("orbit"), "<html>Not found"), FileTime.fromMillis(1000));
        assertThat(predictor.toJson().path("problem").asText()).contains("earlier elements");
        assertThat(predictor.toJson().path("passes")).isNotEmpty();
    }

    @Test
    void aSiteIsReadAsMapsGiveItAndADoubtfulOneIsRefused() {
        for (String text : List.of("-33.9, -70.7, 500", "33.9S 70.7W 500m", "33.9\u00b0 S, 70.7\u00b0 W, 500 m")) {
            assertThat(Site.parse(text, 5)).isEqualTo(SITE.orElseThrow());
        }
        for (String text : List.of("", "50", "91,0", "50,07,19,92", "-33.9S,70W", "1.2.3,4")) {
            assertThatThrownBy(() -> Site.parse(text, 5)).hasMessageContaining("decimal degrees");
        }
    }

    private PassPredictor fromFile() throws IOException {
        return new PassPredictor(
                () -> now, SITE, Optional.of(new OrbitFile(Files.writeString(folder.resolve("orbit"), TLE), "")));
    }

    private static void assertPasses(JsonNode forecast, int seconds, double degrees) {
        assertThat(forecast.path("passes")).hasSameSizeAs(PEER);
        for (int i = 0; i < PEER.size(); i++) {
            JsonNode pass = forecast.path("passes").get(i);
            JsonNode peer = PEER.get(i).toJson();
            for (String time : List.of("rise", "set")) {
                assertThat(Instant.parse(pass.get(time).asText()))
                        .isCloseTo(Instant.parse(peer.get(time).asText()), within(Duration.ofSeconds(seconds)));
            }
            for (String angle : List.of("highest_deg", "rise_azimuth_deg", "set_azimuth_deg")) {
                assertThat(pass.get(angle).asDouble()).isCloseTo(peer.get(angle).asDouble(), within(degrees));
            }
        }
    }

    private static Pass pass(String rise, String set, double highest, double riseAzimuth, double setAzimuth) {
        return new Pass(
                Instant.parse("2027-03-" + rise + "Z"),
                Instant.parse("2027-03-" + set + "Z"),
                Math.toRadians(highest),
                Math.toRadians(riseAzimuth),
                Math.toRadians(setAzimuth));
    }
}
