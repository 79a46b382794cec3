package spindle.wheel.internal.can;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.wheel.internal.nsp.NspMessage;

/** The frames are worked out from RW3 ICD 8.2, and the CRCs with the routine in 9.8. */
class CanTransportTest {
    private static final long MARGIN = 2_000_000;
    private static final long SECOND = 1_000_000_000;
    private static final String[] REPLY = {"383#001103A041424344", "383#6145FDB6"};

    private final ScriptedCan bus = new ScriptedCan();
    private final CanTransport transport = new CanTransport(bus, MARGIN);
    private final NspMessage reply = new NspMessage();

    private static NspMessage command(int dataLength) {
        NspMessage message = new NspMessage().begin(0x03, 0x11, 0x83);
        IntStream.range(0, dataLength).forEach(message::u8);
        return message;
    }

    private void ask() throws IOException {
        transport.send(command(0));
        bus.sent.clear();
    }

    @Test
    void sixBytesGoExpeditedEachWay() throws IOException {
        bus.after(1, "183#11A30A0B0C0D0E0F");
        transport.send(command(6));
        assertThat(transport.receive(reply, SECOND)).isTrue();
        assertThat(bus.sent).containsExactly("203#1183000102030405");
        assertThat(List.of(reply.destination(), reply.source(), reply.control()))
                .containsExactly(0x11, 0x03, 0xA3);
        assertThat(reply.dataFrom(0)).containsExactly(10, 11, 12, 13, 14, 15);
    }

    @Test
    void onlyCommandsToItsOwnWheelsShowAnotherHost() throws IOException {
        transport.watching(List.of(3));
        bus.after(1, "210#1183", "410#1183", "184#11A3", "203#1183", "303#1183", "403#2011");
        ask();

        assertThat(transport.receive(reply, SECOND)).isFalse();

        assertThat(transport.overheard()).isEqualTo(3);
    }

    @Test
    void aSecondNodeHasItsOwnIdentifier() throws IOException {
        new CanTransport(bus, MARGIN, NetworkSettings.FASTEST, true).send(command(0));
        assertThat(bus.sent).containsExactly("303#1183");
    }

    @Test
    void sevenBytesGoInAStandardTransferWhoseReplyMayOvertakeItsAcknowledgement() throws IOException {
        bus.after(1, "383#8001");
        bus.after(2, "183#11A3", "383#8100");
        transport.send(command(7));
        assertThat(bus.sent).containsExactly("403#0003118300010203", "403#610405063454");
        assertThat(transport.receive(reply, bus.now)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,1", "2,2", "3,4", "4,8", "5,16", "6,32", "7,43"})
    void noMoreContinuationsGoThanWereAllowed(int allowedCount, int continuations) throws IOException {
        bus.after(1, "383#800" + allowedCount);
        transport.send(command(300));
        assertThat(bus.sent).hasSize(1 + continuations);
    }

    @Test
    void theSequenceGoesFrom31To1() throws IOException {
        bus.after(1, "383#8007");
        transport.send(command(300));
        assertThat(bus.sent.subList(31, 34))
                .map(frame -> frame.substring(0, 6))
                .containsExactly("403#5F", "403#41", "403#42");
    }

    @ParameterizedTest
    @CsvSource({
        "18,NO_START",
        "20,SEQUENCE_ERROR",
        "28,OVERWRITTEN_BY_EXPEDITED",
        "30,WRONG_DESTINATION",
        "38,BAD_CRC",
        "40,OVERFLOW",
        "48,WRONG_LENGTH",
        "F8,RESERVED"
    })
    void anAbortStopsTheTransferAndNoReplyIsAwaited(String verdict, TransferStatus status) throws IOException {
        bus.after(1, "383#8007");
        bus.after(3, "383#82" + verdict);
        transport.send(command(300));
        assertThat(transport.receive(reply, SECOND)).isFalse();
        assertThat(bus.sent).hasSize(3);
        assertThat(transport.lastStatus()).isEqualTo(status);
        assertThat(transport.damaged()).isOne();
        assertThat(bus.now).isLessThan(MARGIN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"383#8009", "383#8011"})
    void theAbortOfSomeEarlierMessageDoesNotStopThisOne(String acknowledgement) throws IOException {
        bus.after(1, "383#8518", acknowledgement);
        transport.send(command(7));
        assertThat(bus.sent).hasSize(2);
    }

    @Test
    void aUnitThatDoesNotAcknowledgeCostsTwoFramesAndTheMargin() throws IOException {
        bus.after(1, "384#8007");
        transport.send(command(1000));
        assertThat(transport.receive(reply, SECOND)).isFalse();
        assertThat(bus.sent).hasSize(1);
        assertThat(bus.now).isEqualTo(2 * ScriptedCan.FRAME_NANOS + MARGIN);
    }

    @Test
    void aFullQueueIsSilence() throws IOException {
        bus.full = true;
        transport.send(command(0));
        assertThat(transport.receive(reply, SECOND)).isFalse();
        assertThat(bus.now).isLessThan(MARGIN);
    }

    @Test
    void aStandardReplyIsAcknowledgedAtItsStartAndItsEnd() throws IOException {
        ask();
        bus.deliver(REPLY);
        assertThat(transport.receive(reply, SECOND)).isTrue();
        assertThat(reply.dataFrom(0)).asString(UTF_8).isEqualTo("ABCDE");
        assertThat(bus.sent).containsExactly("403#8004", "403#8100");
    }

    @ParameterizedTest
    @CsvSource({
        "383#0011 383#0011, 403#800C",
        "383#4100, 403#8118",
        "383#0011 383#4200, 403#8220",
        "383#201103A00000, 403#8038",
        "383#00, 403#8048",
        "383#C0, 403#AF00"
    })
    void eachFaultOfAReplyGetsItsStatus(String frames, String acknowledgement) throws IOException {
        ask();
        bus.deliver(frames.split(" ", -1));
        assertThat(transport.receive(reply, SECOND)).isFalse();
        assertThat(bus.sent).endsWith(acknowledgement);
    }

    @Test
    void aReplyIsRefusedAtItsByte1034() throws IOException {
        ask();
        bus.deliver("383#0011000000000000");
        for (int i = 0; i < 147; i++) {
            bus.deliver(String.format("383#%02X00000000000000", 0x41 + i % 31));
        }
        assertThat(transport.receive(reply, SECOND)).isFalse();
        assertThat(bus.sent).hasSize(1 + 18 + 1).endsWith("403#9740");
    }

    @Test
    void otherTrafficIsNeitherAnsweredNorCounted() throws IOException {
        ask();
        bus.deliver("184#11A0", "384#0011", "00000183#11A0", "703#05", "080#", "203#1180");
        bus.deliver("183#12A0", "383#001203A0", "383#610000");
        assertThat(transport.receive(reply, SECOND)).isFalse();
        assertThat(bus.sent).isEmpty();
        assertThat(transport.damaged()).isZero();
    }

    @Test
    void managementReturnsWhatTheUnitReallyDoes() throws IOException {
        bus.after(1, "383#AF00");
        bus.after(2, "383#A300");
        assertThat(transport.settings(3)).contains(new NetworkSettings(true, 8));
        assertThat(transport.configure(3, new NetworkSettings(true, 2))).contains(new NetworkSettings(false, 4));
        assertThat(transport.configure(3, new NetworkSettings(false, 0))).isEmpty();
        assertThat(bus.sent).containsExactly("403#C0", "403#E9", "403#E0");
    }

    @Test
    void aSoundMessageIsFoundAfterAnyFrames() throws IOException {
        Random random = new Random(2);
        ask();
        for (int round = 0; round < 1000; round++) {
            for (int i = random.nextInt(30); i > 0; i--) {
                byte[] data = new byte[random.nextInt(9)];
                random.nextBytes(data);
                if (data.length > 1 && random.nextBoolean()) {
                    data[0] &= 0x61;
                    data[1] = 0x11;
                }
                int id = new int[] {0x183, 0x383, 0x383, random.nextInt(0x800)}[random.nextInt(4)];
                bus.deliver(String.format("%03X#", id) + HexFormat.of().formatHex(data));
            }
            bus.deliver(REPLY);
            byte[] last = {};
            while (transport.receive(reply, bus.now + SECOND)) {
                last = reply.dataFrom(0);
            }
            assertThat(last).asString(UTF_8).isEqualTo("ABCDE");
        }
    }
}
