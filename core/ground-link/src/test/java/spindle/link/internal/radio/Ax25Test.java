package spindle.link.internal.radio;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ru.r2cloud.jradio.ax25.Header;
import ru.r2cloud.jradio.ax25.UFrameControlType;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;
import spindle.link.internal.radio.ax25.Ax25Settings;
import spindle.link.internal.radio.ax25.Callsign;
import spindle.link.internal.radio.ax25.Kiss;
import spindle.link.internal.radio.ax25.UiFrame;
import spindle.telemetry.internal.Stamp;

class Ax25Test implements Ax25Downlink.Listener, Uplink.Listener {
    private static final Callsign SPACE = Callsign.parse("N0CALL-11");
    private static final Callsign GROUND = Callsign.parse("n0call");
    private static final Ax25Settings DOWN = new Ax25Settings(SPACE, Callsign.CQ, 256, 1200, Duration.ofMillis(500));
    private static final Ax25Settings UP = new Ax25Settings(GROUND, SPACE, 256, 1200, Duration.ofMillis(500));
    private static final Stamp NOW = new Stamp(0x103, 12_000);
    private static final HexFormat HEX = HexFormat.of();

    private int framesSent;
    private final RadioLink link = new RadioLink();
    private final Ax25Transmitter transmitter = new Ax25Transmitter(link, DOWN, "sat1", () -> framesSent++);
    private final Ax25Downlink downlink = new Ax25Downlink(SPACE, GROUND, this);
    private final Ax25Uplink uplink = new Ax25Uplink(SPACE, this);
    private final List<byte[]> received = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    @Test
    void aPeerReadsTheAddresses() throws Exception {
        Header header = new Header(new DataInputStream(
                new ByteArrayInputStream(UP.frame(new byte[1]).bytes())));
        assertThat(header.getDestinationAddress().getCallsign()).isEqualTo("N0CALL");
        assertThat(header.getDestinationAddress().getSsid()).isEqualTo(11);
        assertThat(header.getSourceAddress().getSsid()).isZero();
        assertThat(header.getuControlType()).isEqualTo(UFrameControlType.UI);
        assertThat(header.getPid()).isEqualTo(0xF0);
    }

    @Test
    void version1OfTheUplinkIsAsDescribed() {
        // 0xCBF43926 is CRC-32's published check value.
        assertThat(HEX.formatHex(Kiss.encode(Ax25Uplink.encode("123456789".getBytes(US_ASCII), UP))))
                .isEqualTo("c000" + "9c6086829898f6" + "9c608682989861" + "03f0" + "02cbf439260001"
                        + "313233343536373839c0");
    }

    @Test
    void version1OfTheDownlinkIsAsDescribed() {
        String sample = "c000" + "86a240404040e0" + "9c608682989877" + "03f0" + "01030000" + "d10008"
                + "0011dbdc000001dbdd7bc0";
        link.offer(Topic.FILE, new byte[] {(byte) 0xDB, '{'});
        transmitter.enter(Frame.Mode.HEALTH);
        assertThat(HEX.formatHex(Kiss.encode(sent(2).subList(1, 2)))).isEqualTo(sample);
        hear(downlink, HEX.parseHex(sample));
        assertThat(received).containsExactly(HEX.parseHex("0011c0000001db7b"));
    }

    @Test
    void airTimeCountsStuffedBits() {
        long plain = Ax25Settings.bits(UP.frame(new byte[6]));
        assertThat(Ax25Settings.bits(UP.frame(HEX.parseHex("00ffffffffff")))).isEqualTo(plain + 8);
        byte[] ones = new byte[256];
        Arrays.fill(ones, (byte) -1);
        assertThat(UP.airTime(List.of(UP.frame(ones))))
                .isBetween(Duration.ofMillis(500 + (274 * 8 + 409) * 1000 / 1200), UP.longestAirTime(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 249, 250, SignedCommand.MAX_BYTES + 16, Ax25Uplink.MAX_BYTES})
    void anyMessageGoesUpInFramesOf256BytesAtMost(int length) {
        byte[] message = random(length, length);
        List<UiFrame> frames = Ax25Uplink.encode(message, UP);
        assertThat(frames).hasSize((length + 248) / 249).allMatch(frame -> frame.information.length <= 256);
        hear(uplink, Kiss.encode(frames));
        assertThat(received).containsExactly(message);
    }

    @Test
    void theHalvesOfTwoMessagesAreNotJoined() {
        List<UiFrame> second = Ax25Uplink.encode(random(400, 2), UP);
        uplink.accept(Ax25Uplink.encode(random(400, 1), UP).get(0));
        uplink.accept(second.get(1));
        assertThat(notes).containsExactly("incomplete");
        second.forEach(uplink);
        assertThat(received).containsExactly(random(400, 2));
    }

    @Test
    void twoStationsMaySendAtOnce() {
        List<UiFrame> one = Ax25Uplink.encode(random(400, 1), UP);
        List<UiFrame> other = Ax25Uplink.encode(
                random(400, 2), new Ax25Settings(Callsign.parse("N0CALL-2"), SPACE, 256, 1200, Duration.ZERO));
        List.of(one.get(0), other.get(0), one.get(1), other.get(1)).forEach(uplink);
        assertThat(received).containsExactly(random(400, 1), random(400, 2));
    }

    @Test
    void framesOfOtherCallsignsAreIgnored() {
        Callsign other = Callsign.parse("N0CALL-1");
        uplink.accept(
                new UiFrame(other, GROUND, Ax25Uplink.encode(new byte[9], UP).get(0).information));
        offer(Traffic.EVENT, 50, 1);
        transmitter.enter(Frame.Mode.HEALTH);
        byte[] information = sent(2).get(1).information;
        downlink.accept(new UiFrame(Callsign.CQ, other, information));
        downlink.accept(new UiFrame(other, SPACE, information));
        assertThat(received).isEmpty();
        assertThat(notes)
                .containsExactly("a frame is from N0CALL-1, not N0CALL-11", "a frame is for N0CALL-1, not N0CALL");
    }

    @Test
    void aFrameIsFoundAfterNoiseAndThroughARepeater() {
        hear(uplink, random(100_000, 3));
        hear(uplink, new byte[5000]);
        String rest =
                "9c6086829898f6" + "9c608682989860" + "ae92888a6240e3" + "03f0" + "02cbf439260001313233343536373839c0";
        // The first is for the TNC's second port.
        hear(uplink, HEX.parseHex("c010" + rest + "c000" + rest));
        assertThat(received).containsExactly("123456789".getBytes(US_ASCII));
    }

    @Test
    void aLostFrameCostsOnlyThePacketUnderWayAndARepeatedOneNothing() {
        offer(Traffic.EVENT, 700, 1);
        byte[] second = offer(Traffic.EVENT, 700, 2);
        transmitter.enter(Frame.Mode.HEALTH);
        List<UiFrame> frames = sent(20);
        assertThat(frames).hasSize(1 + 6).allMatch(frame -> frame.information.length <= 256);
        frames.remove(2);
        frames.add(4, frames.get(4));
        frames.forEach(downlink);
        assertThat(received).containsExactly(second);
        assertThat(notes).containsExactly("sat1 mode HEALTH epoch 259 seconds 12", "lost 1");
        assertThat(link.waiting(Topic.EVENT)).isZero();
    }

    @Test
    void aBurstThatNeverLeftGoesAgain() {
        byte[] packet = offer(Traffic.EVENT, 100, 1);
        transmitter.enter(Frame.Mode.HEALTH);
        sent(1);
        assertThat(transmitter.next(NOW)).hasSize(1);
        transmitter.abandon();
        sent(5).forEach(downlink);
        assertThat(received).containsExactly(packet);
    }

    @Test
    void aBeaconHasItsHealthRecordBehindAnswersAndEndsDespiteABacklog() {
        List<byte[]> wanted = new ArrayList<>(List.of(offer(Traffic.ACK, 300, 1), offer(Traffic.HEALTH, 1000, 2)));
        offer(Traffic.EVENT, 5000, 3);
        transmitter.enter(Frame.Mode.SAFE);
        List<UiFrame> frames = sent(50);
        frames.forEach(downlink);
        assertThat(received).containsExactlyElementsOf(wanted);
        assertThat(framesSent).isEqualTo(2);
        assertThat(frames.stream().map(frame -> DOWN.airTime(List.of(frame))).reduce(Duration.ZERO, Duration::plus))
                .isLessThan(Ax25Transmitter.longestBeacon(DOWN, Duration.ZERO));
    }

    @Test
    void aFastBeaconStillCarriesTheResultOfTheCommandThatCalledForIt() {
        Ax25Transmitter fast = new Ax25Transmitter(
                link, new Ax25Settings(SPACE, Callsign.CQ, 256, 38_400, Duration.ZERO), "sat1", () -> framesSent++);
        offer(Traffic.EVENT, 5000, 1);
        fast.enter(Frame.Mode.SAFE);
        fast.next(NOW).forEach(downlink);
        fast.left();
        byte[] result = offer(Traffic.ACK, 40, 2);
        fast.next(NOW).forEach(downlink);
        fast.left();
        assertThat(received).containsExactly(result);
        assertThat(framesSent).isEqualTo(2);
    }

    @Override
    public void frame(int count, int lost) {
        if (lost > 0) {
            notes.add("lost " + lost);
        }
    }

    @Override
    public void identification(String text) {
        notes.add(text);
    }

    @Override
    public void packet(Traffic traffic, byte[] packet) {
        received.add(packet);
    }

    @Override
    public void ignored(String why) {
        notes.add(why);
    }

    @Override
    public void command(byte[] signed, int correctedBytes) {
        received.add(signed);
    }

    @Override
    public void beyondCorrection() {
        notes.add("incomplete");
    }

    private byte[] offer(Traffic traffic, int length, long seed) {
        byte[] packet = Air.packet(traffic, length, seed);
        link.offer(Topic.PACKET, packet);
        return packet;
    }

    private List<UiFrame> sent(int bursts) {
        List<UiFrame> frames = new ArrayList<>();
        for (int i = 0; i < bursts; i++) {
            frames.addAll(transmitter.next(NOW));
            transmitter.left();
        }
        return frames;
    }

    private static void hear(Consumer<UiFrame> receiver, byte[] bytes) {
        new KissInput(receiver).bytes(bytes, bytes.length);
    }

    private static byte[] random(int length, long seed) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }
}
