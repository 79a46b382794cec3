package spindle.flatsat.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.Expiry;
import spindle.link.internal.SignedCommand;
import spindle.storage.internal.DurableRecord;

class CommandingTest {
    private static final String SALT = "00112233445566778899aabbccddeeff";

    @Test
    void aGoodCommandPassesAFloodOfForgedReplayedAndExpiredOnes() throws Exception {
        Mission mission = new Mission();
        mission.run(5);
        byte[] old = mission.signed("noop", Mission.KEY);
        mission.station.ground().deliver(old);
        mission.run(1);
        byte[] forged = mission.signed("noop", CommandKey.of(new byte[32]).rotated(new byte[1]));
        byte[] expired = SignedCommand.sign(
                new Command(1L << 60, OptionalLong.empty(), Optional.of(new Expiry(0, 1)), "noop"),
                "sat1",
                Mission.KEY);
        for (int i = 0; i < 2000; i++) {
            List.of(old, forged, expired, new byte[i]).forEach(mission.station.ground()::deliver);
        }
        double sent = mission.bench.seconds();
        assertThat(mission.command("spacecraft mode science")).startsWith("done");
        assertThat(mission.bench.seconds() - sent).isLessThan(0.15);
        assertThat(mission.events("command.done")).hasSize(2);
    }

    @Test
    void theSimulatedGroundRecoversFromAFastClockAndFromTheLastCounters() throws Exception {
        Mission mission = new Mission();
        for (long counter : new long[] {1_780_272_000_000_000L, -1, (1L << 52) - 1}) {
            mission.station
                    .ground()
                    .deliver(SignedCommand.sign(
                            new Command(counter, OptionalLong.empty(), Optional.empty(), "noop"), "sat1", Mission.KEY));
            mission.run(0.5);
            mission.station.ground().send("noop");
            mission.run(0.5);
        }
        assertThat(mission.events("command.done")).hasSize(6);
    }

    @Test
    void theSimulatedGroundSendsNothingOnAFailedDiskThatALaterStartWouldRun() throws Exception {
        Mission mission = new Mission();
        mission.run(5);
        mission.station.disk().failWrites(true);
        mission.station.ground().send("noop");
        mission.run(1);
        mission.fault("power-cut");
        mission.station.disk().failWrites(false);
        mission.run(5);
        mission.fault("replay");
        mission.run(1);
        assertThat(mission.on("ack"))
                .filteredOn(ack -> ack.path("status").asText().equals("done"))
                .hasSize(1);
    }

    @Test
    void aBlindCommandRunsOnceOverAPowerCutAndAReplay() throws Exception {
        Mission mission = new Mission();
        mission.station.ground().sendBlind("noop");
        mission.run(1);
        restart(mission);
        mission.fault("replay");
        mission.run(1);
        assertThat(mission.on("ack"))
                .map(ack -> ack.path("status").asText())
                .containsExactly("accepted", "done", "refused");
    }

    @Test
    void moreCommandsThanCanWaitAreRefusedAsBusy() throws Exception {
        Mission mission = new Mission();
        for (int i = 0; i < 300; i++) {
            mission.station.ground().deliver(mission.signed("noop", Mission.KEY));
        }
        mission.run(0.1);
        assertThat(mission.on("ack"))
                .filteredOn(ack -> ack.path("status").asText().equals("done"))
                .hasSize(256);
        assertThat(mission.on("ack"))
                .filteredOn(ack -> ack.path("reason").asText().startsWith("busy: "))
                .hasSize(44);
    }

    @Test
    void theOldKeyLastsUntilTheNewOneIsUsedAndBothRulesOutliveAPowerCut() throws Exception {
        Mission mission = new Mission();
        // From Python's hmac.digest(bytes(32), b"rotate" + salt, "sha256").
        CommandKey next = CommandKey.of(
                HexFormat.of().parseHex("4004944072dada179ec75e2b207890c6f6acf1628f57d4b13bcbf79536a46303"));
        assertThat(mission.command("noop", next)).startsWith("refused: bad signature");
        assertThat(mission.command("key rotate " + SALT)).startsWith("done");
        restart(mission);
        assertThat(mission.command("noop")).startsWith("done");
        assertThat(mission.command("noop", next)).startsWith("done");
        assertThat(mission.command("noop")).startsWith("refused: bad signature");
        restart(mission);
        assertThat(mission.command("noop")).startsWith("refused: bad signature");
        assertThat(mission.command("noop", next)).startsWith("done");
        assertThat(mission.on("event").toString())
                .contains("command.key_retired")
                .doesNotContain(SALT);
    }

    @Test
    void rotationsOfAnotherKeyFileDoNotCount() throws Exception {
        Mission mission = new Mission(station -> new DurableRecord(station.disk(), "keys", 1)
                .save(("origin=0123456789abcdef\npending=\nsalts=" + SALT + "\n").getBytes(UTF_8)));
        assertThat(mission.command("noop")).startsWith("done");
    }

    private static void restart(Mission mission) throws IOException {
        mission.fault("power-cut");
        mission.run(3);
    }
}
