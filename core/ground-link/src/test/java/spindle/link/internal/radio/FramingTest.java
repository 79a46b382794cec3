package spindle.link.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.link.internal.Ack;
import spindle.link.internal.CounterReport;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.SpacePackets;

class FramingTest {
    private final Air air = new Air(Frame.Mode.HEALTH, 0);
    private final Heard heard = new Heard();

    @Test
    void everyKindOfSpacePacketHasALane() {
        assertThat(SpacePackets.Kind.values())
                .allMatch(kind -> Traffic.of(kind.apid()).isPresent());
        assertThat(Arrays.stream(Traffic.values()).map(traffic -> traffic.apid))
                .doesNotHaveDuplicates()
                .allMatch(apid -> apid > 0 && apid < 32);
    }

    @Test
    void packetsOfAnyLengthCrossFramesInOrder() {
        Random random = new Random(3);
        List<byte[]> sent = IntStream.concat(IntStream.of(600, 7, 638, 649, 647, 20_000), random.ints(60, 7, 1500))
                .mapToObj(length -> air.offer(Traffic.EVENT, length, length))
                .toList();

        heard.hear(air.frames(120));

        assertThat(heard.packets).containsExactlyElementsOf(sent);
        assertThat(air.link.waiting(Topic.EVENT)).isZero();
    }

    @Test
    void aLostFrameCostsOnlyThePacketsThatItHeld() {
        // With its segment's head, the third straddles the first two frames, and the seventh the next two.
        List<byte[]> sent = IntStream.range(0, 12)
                .mapToObj(seed -> air.offer(Traffic.EVENT, 200, seed))
                .toList();
        boolean[] bits = air.frames(4);
        Arrays.fill(bits, Frame.BITS + 100, Frame.BITS + 1000, false);

        heard.hear(bits);

        assertThat(heard.lost).isOne();
        assertThat(heard.packets)
                .containsExactlyElementsOf(
                        IntStream.of(0, 1, 7, 8, 9, 10, 11).mapToObj(sent::get).toList());
    }

    @Test
    void anAckGoesInTheNextFrameAheadOfAHalfSentPacket() throws IOException {
        air.offer(Traffic.HEALTH, 5000, 1);
        byte[] begun = air.transmitter.next(10, Air.NOW);
        byte[] json = new Ack(OptionalLong.of(-2), "noop", Ack.Status.DONE, "ça va", 4_000_000_000L, 12.345).toJson();
        air.link.offer(Topic.ACK, json);

        heard.hear(Air.unpack(begun)).hear(air.frames(2));

        assertThat(heard.frames).hasSize(2);
        assertThat(RadioPackets.json(Traffic.ACK, heard.packets.get(0))).contains(json);
        heard.hear(air.frames(7));
        assertThat(heard.kinds).containsExactly(Traffic.ACK, Traffic.HEALTH);
    }

    @Test
    void answersToStrangersLeaveRoomForTheOperatorsAndALongCommandIsNotEchoed() throws IOException {
        for (int i = 0; i < 100; i++) {
            air.link.offer(
                    Topic.ACK, new Ack(OptionalLong.empty(), null, Ack.Status.REFUSED, "malformed", 1, 2).toJson());
        }
        air.link.offer(Topic.ACK, new Ack(OptionalLong.of(7), "x".repeat(900), Ack.Status.DONE, "", 1, 2).toJson());

        heard.hear(air.frames(1));

        assertThat(air.link.dropped()).isEqualTo(96);
        assertThat(RadioPackets.json(Traffic.ACK, heard.packets.get(4)))
                .contains(new Ack(OptionalLong.of(7), null, Ack.Status.DONE, "", 1, 2).toJson());
    }

    @Test
    void aCounterReportCrossesTheRadio() throws IOException {
        Optional<CounterReport> report = Optional.of(new CounterReport(-7, -2, Long.MIN_VALUE));
        byte[] json = new Ack(OptionalLong.of(0), "counter query 1", Ack.Status.REFUSED, "", 1, 2, report).toJson();
        air.link.offer(Topic.ACK, json);

        assertThat(RadioPackets.json(
                        Traffic.ACK, heard.hear(air.frames(1)).packets.get(0)))
                .contains(json);
    }

    @Test
    void onlyTheNewestHealthRecordIsSentAndOneThatDeflatesTakesLessRoom() {
        air.offer(Traffic.HEALTH, 100, 1);
        byte[] newest = RadioPackets.packet(Traffic.HEALTH, 1, new byte[3000]);
        air.link.offer(Topic.PACKET, newest);

        assertThat(heard.hear(air.frames(1)).packets).containsExactly(newest);
        assertThat(air.link.dropped()).isZero();
    }

    @Test
    void aRecordWaitsUntilItsFramesLastBitHasLeft() {
        air.offer(Traffic.WHOLE_ORBIT, 100, 1);
        air.transmitter.next(1000, Air.NOW);

        air.transmitter.follow(8000 - 7680);
        assertThat(air.link.waiting(Topic.WOD)).isOne();
        air.transmitter.follow(8000 - 7681);
        assertThat(air.link.waiting(Topic.WOD)).isZero();
        assertThat(air.framesSent).isOne();
    }

    @Test
    void whatWasInAFrameThatIsCutOffGoesAgain() {
        List<byte[]> sent = List.of(
                air.offer(Traffic.EVENT, 700, 1), air.offer(Traffic.EVENT, 100, 2), air.offer(Traffic.EVENT, 900, 3));
        heard.hear(Air.unpack(air.transmitter.next(1500, Air.NOW)));
        air.transmitter.follow(0);

        air.transmitter.stop();

        assertThat(air.link.waiting(Topic.EVENT)).isEqualTo(3);
        assertThat(heard.hear(air.frames(3)).packets).containsExactlyElementsOf(sent);
    }

    @Test
    void aBeaconIsTwoFramesOfItsOwnWithOneFreshHealthRecordAndAClosingSyncWord() {
        air.offer(Traffic.HEALTH, 1000, 1);
        heard.hear(Air.unpack(air.transmitter.next(10, Air.NOW)));
        byte[] fresh = air.offer(Traffic.HEALTH, 1000, 2);
        air.transmitter.enter(Frame.Mode.SAFE);
        heard.hear(Air.unpack(air.transmitter.next(1000, Air.NOW)));
        air.offer(Traffic.HEALTH, 100, 3);

        boolean[] rest = Air.unpack(air.transmitter.next(100_000, Air.NOW));

        assertThat(Air.number(rest, 3 * 7681 - 8080, 31)).isEqualTo(0x47CD215D);
        assertThat(heard.hear(rest).frames)
                .extracting(frame -> FrameType.name(frame.type()))
                .containsExactly("REAL_TIME", "BEACON", "BEACON_END");
        assertThat(heard.packets).containsExactly(fresh);
        assertThat(air.transmitter.follow(1)).isFalse();
        assertThat(air.framesSent).isOne();
        assertThat(air.transmitter.follow(0)).isTrue();
        assertThat(air.framesSent).isEqualTo(2);
        assertThat(air.transmitter.due()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"HEALTH, 1", "SCIENCE, 4"})
    void theModeSetsTheExperimentsShareOfABusyLink(Frame.Mode mode, int framesInEight) {
        air.transmitter.enter(mode);
        for (int i = 0; i < 20; i++) {
            air.offer(Traffic.EVENT, 648, i);
            air.offer(Traffic.EXPERIMENT, 648, i);
        }

        heard.hear(air.frames(8));

        assertThat(Collections.frequency(heard.kinds, Traffic.EXPERIMENT)).isEqualTo(framesInEight);
        assertThat(heard.frames).allMatch(frame -> frame.mode() == mode);
    }

    @Test
    void soundFramesWithArbitraryContentsGiveNoPacketAndNoException() {
        Random random = new Random(4);
        for (int i = 0; i < 200; i++) {
            byte[] data = new byte[Frame.BYTES];
            ByteBuffer frame =
                    new Frame(new Frame.Sender(i < 199 ? 9 : 8, 0, 0), 1, 0, 0, Frame.Mode.SAFE, i).begin(data);
            while (frame.hasRemaining()) {
                frame.put((byte) (random.nextBoolean() ? 0 : random.nextInt()));
            }
            Frame.seal(data);
            hear(data);
        }
        assertThat(heard.frames).hasSize(199);
        assertThat(heard.packets).isEmpty();
        assertThat(heard.ignored).contains("a frame is from satellite 8, not 9");
    }

    @Test
    void aFrameThatPassesReedSolomonAndFailsItsCrcIsIgnored() {
        byte[] data = new byte[Frame.BYTES];
        new Frame(new Frame.Sender(9, 0, 0), 2, 0, 0, Frame.Mode.SAFE, 0).begin(data);
        Frame.seal(data);
        hear(data);
        data[664] ^= 1;
        hear(data);

        assertThat(heard.frames).hasSize(1);
        assertThat(heard.ignored).containsExactly("a frame fails its CRC");
    }

    /* The sample came from the transmitter of protocol 1, and its packet fills both frames to their last byte. */
    @Test
    void aRecordingOfProtocol1IsRead() throws IOException {
        try (InputStream bits = getClass().getResourceAsStream("beacon-protocol-1-bits.bin")) {
            heard.hear(Air.unpack(bits.readAllBytes()));
        }
        assertThat(heard.packets).containsExactly(Air.packet(Traffic.HEALTH, 1304, 1));
    }

    @Test
    void aBeaconCarriesTheHealthBlockOfTheSample() throws IOException {
        air.dictionary.text("spacecraft.mode", "", () -> "AUTOSAFE");
        air.dictionary.text("adcs.mode", "", () -> "a mode that the block has no name for");
        air.dictionary.flag("storage.ok", "", () -> true);
        air.dictionary.real("battery.voltage", "V", "", () -> 8.4);
        air.dictionary.real("payload.temp_c", "C", "", () -> Double.NaN);
        air.dictionary.count("command.accepted", "", () -> 70_000);
        air.dictionary.real("gyro.x", "rad/s", "", () -> Math.toRadians(-1.5));
        air.dictionary.real("mag.x", "T", "", () -> -1);
        air.dictionary.real("wheel.yaw.setpoint", "rad/s", "", () -> 0);
        air.dictionary.text("wheel.yaw.state", "", () -> "RUNNING");
        air.dictionary.real("wheel.yaw.speed", "rad/s", "", () -> -100.5);
        air.transmitter.enter(Frame.Mode.SAFE);

        byte[] frame = Jradio.frames(air.frames(2)).get(0);

        // The sample was packed from the manual's table with Python's struct and zlib.
        try (InputStream sample = getClass().getResourceAsStream("beacon-protocol-2-frame.bin")) {
            assertThat(frame).isEqualTo(sample.readAllBytes());
        }
    }

    /* A Reed-Solomon word that is rotated is a word too, so a false sync word near a true one gives a block. */
    @Test
    void dataThatResemblesASyncWordGivesNoSecondFrame() {
        IntStream.range(0, 100).forEach(seed -> air.offer(Traffic.EVENT, 1960, seed));
        IntStream.range(0, 30).forEach(tens -> heard.hear(air.frames(10)));

        assertThat(heard.frames).hasSize(300);
        assertThat(heard.ignored).isEmpty();
    }

    private void hear(byte[] data) {
        Bits out = new Bits();
        out.add(Frame.SYNC, 31);
        Block.write(data, new LineCode(), out);
        out.idle(0);
        heard.hear(Air.unpack(out.take(1000)));
    }
}
