package spindle.wheel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static spindle.wheel.ScriptedLink.bytes;
import static spindle.wheel.ScriptedLink.frame;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.wheel.internal.icd.Icd;

/** Every byte here is worked out from the ICDs. A code's first use has B clear, and its second has B set. */
class WheelBytesTest {
    private final ScriptedLink link = new ScriptedLink();
    private final WheelBus bus = new WheelBus(link);
    private final Wheel rw4 = bus.wheel(WheelModel.RW4_02, 0x61);
    private final Wheel rw3 = bus.wheel(WheelModel.RW3_006, 0x33);

    private void replies(String... messages) {
        for (String message : messages) {
            link.answer(message.isEmpty() ? "" : frame(message));
        }
    }

    private void assertSent(String... messages) {
        assertThat(link.sent)
                .isEqualTo(Stream.of(messages).map(ScriptedLink::frame).toList());
    }

    @Test
    void startSendsInitOnceAndPollsUntilFilesAreServed() throws IOException {
        replies("1161 87 00", "1161 a1 00000520", "1161 c7 00", "1161 a7 00 00 00000000");
        rw4.start();
        assertSent("6111 87 00", "6111 81 00000520", "6111 c7 00", "6111 87 00");
    }

    @Test
    void aResetWhoseReplyIsLostIsNotSentAgain() throws IOException {
        replies("1161 a7 00 00 00000000", "", "1161 c7 00");
        rw4.reset();
        assertSent("6111 87 00", "6111 81", "6111 c7 00");
    }

    @Test
    void aStoreWhoseReplyIsLostIsNotSentAgain() throws IOException {
        replies("1133 a7 00 00 00000000", "", "1133 e7 00 16 00000000", "1133 a7 00 16 00000000");
        rw3.store();
        assertSent("3311 87 00", "3311 88 00 16 0000803f", "3311 c7 00", "3311 87 00");
    }

    @Test
    void aPokeWhoseReplyIsLostIsReadBackInstead() throws IOException {
        replies("", "1133 a2 00200000 aa");
        rw3.confirmed().poke(0x2000, bytes("aa"));
        assertSent("3311 83 00200000 aa", "3311 82 00200000 01");
    }

    @Test
    void filesAreReadInOneCommandAndFileZeroHasAModeByte() throws IOException {
        replies("1161 a7 15 0000c03f 00 03 00002041");
        assertThat(rw4.get(List.of("speed", "Command"))).isEqualTo(Map.of("SPEED", 1.5, "COMMAND", 10.0));
        assertSent("6111 87 15 00");
    }

    @Test
    void writesGoToFilesOrAboveThemToEdac() throws IOException {
        replies("1161 a8 33 0000c842", "1161 aa d605 01", "1161 e8 00 03 000020c1");
        rw4.set("limit_speed", 100);
        rw4.set("IDLE_INHIBIT", 1);
        rw4.mode("speed", -10);
        assertSent("6111 88 33 0000c842", "6111 8a d605 01", "6111 c8 00 03 000020c1");
    }

    @Test
    void aWriteWhoseReplyHoldsAnotherValueIsAFailure() {
        replies("1161 a8 00 00 00000000", "1161 e8 33 0000c842");
        assertThatThrownBy(() -> rw4.mode("SPEED", 5)).hasMessageContaining("is in mode IDLE");
        assertThatThrownBy(() -> rw4.set("LIMIT_SPEED", 5)).hasMessageContaining("holds 100");
    }

    @Test
    void countsUpTo256TakeTheShortFormAndLargerOnesTheLong() throws IOException {
        replies("1161 a2 00000420" + "01".repeat(256), "1161 e2 00000420" + "02".repeat(257));
        replies("1161 a9 0001" + "03".repeat(256), "1161 e9 0001" + "04".repeat(257));
        assertThat(rw4.peek(0x20040000, 256)).hasSize(256).containsOnly(1);
        assertThat(rw4.peek(0x20040000, 257)).hasSize(257).containsOnly(2);
        assertThat(rw4.readEdac(0x100, 256)).hasSize(256).containsOnly(3);
        assertThat(rw4.readEdac(0x100, 257)).hasSize(257).containsOnly(4);
        assertSent("6111 82 00000420 00", "6111 c2 00000420 0101", "6111 89 0001 00", "6111 c9 0001 0101");
    }

    @Test
    void gatherAndDiagnosticHaveTheirStructures() throws IOException {
        replies("1161 ab c305 0100 03 5400 0200 aabb", "1133 a4 01 feffffff");
        assertThat(rw4.gatherEdac(List.of(new Wheel.Span(0x5C3, 1), new Wheel.Span(0x54, 2))))
                .containsExactly(bytes("03"), bytes("aabb"));
        assertThat(rw3.diagnostic("reset_count")).isEqualTo(0xFFFFFFFEL);
        assertSent("6111 8b c305 0100 5400 0200", "3311 84 01");
    }

    @Test
    void aCrcNamesItsLastByteAndIsGivenTheIcdsTime() throws IOException {
        replies("1161 87 00");
        link.otherwise = sent -> link.deliver(340, frame("1161 a6 00000420 ffff0720 916f"));
        assertThat(rw4.crc(0x20040000, 0x40000)).isEqualTo(0x6F91);
        assertSent("6111 87 00", "6111 86 00000420 ffff0720");
    }

    @ParameterizedTest
    @ValueSource(strings = {"02200000 0304", "0304"})
    void aReplyInSeveralMessagesIsJoinedWithOrWithoutAddresses(String last) throws IOException {
        link.answer(frame("1133 22 00200000 0102") + frame("1133 a2" + last));
        assertThat(rw3.peek(0x2000, 4)).isEqualTo(bytes("01020304"));
    }

    @Test
    void aReplyThatLostAPartIsAskedForAgain() throws IOException {
        link.answer(frame("1133 22 00200000 01") + frame("1133 a2 02200000 03"));
        replies("1133 a2 00200000 010203");
        assertThat(rw3.peek(0x2000, 3)).isEqualTo(bytes("010203"));
    }

    @Test
    void aWheelThatAnswersUnknownChannelsWithZeroIsNotTakenFor3a() throws IOException {
        replies("1161 a4 21 00000000", "1161 e4 21 00000000", "1161 a4 01 01000000");
        assertThat(rw4.electronics()).isEqualTo(Electronics.BEFORE_3A);
    }

    @Test
    void whatTheIcdForbidsOrCanHarmIsRefusedBeforeAByteIsSent() {
        Map<String, org.assertj.core.api.ThrowableAssert.ThrowingCallable> refusals = new LinkedHashMap<>();
        refusals.put("no mode CURRENT", () -> rw4.mode("CURRENT", 1));
        refusals.put("no register VBUS", () -> rw3.get("VBUS"));
        refusals.put("read-only", () -> rw4.set("VBUS", 1));
        refusals.put("finite", () -> rw4.mode("SPEED", Double.NaN));
        refusals.put("finite 32-bit", () -> rw4.set("INERTIA", 1e39));
        refusals.put("-2.5 to 2.5", () -> rw3.mode("CURRENT", 2.6));
        refusals.put("0 to 1", () -> rw4.mode("PWM_H1", -0.5));
        refusals.put("0 or 100000 to 300000", () -> rw4.set("DRIVE_FREQ", 50_000));
        refusals.put("whole number", () -> rw4.set("HALL_SKIP", 256));
        refusals.put("aligned", () -> rw4.peek(0x10000002, 4));
        refusals.put("cannot cover both", () -> rw4.peek(0x2003FFFF, 2));
        refusals.put("no memory at 0x0001FC00", () -> rw3.crc(0, 0x20000));
        refusals.put("write-protected", () -> rw3.confirmed().poke(0x1FFF, new byte[2]));
        refusals.put("1536", () -> rw4.readEdac(1535, 2));
        refusals.put("not a complete RW4 image", () -> rw4.confirmed().upload(0x20050000, new byte[64], done -> {}));
        refusals.put("POKE can", () -> rw4.poke(0x20040000, new byte[1]));
        refusals.put("an upload", () -> rw3.upload(0x2000, new byte[1], done -> {}));
        refusals.put("HALT hangs", () -> rw4.set("HALT", 1));
        refusals.put("LOCKUP faults", () -> rw4.set("LOCKUP", 1));
        refusals.put("masking", () -> rw4.set("FAULTS_MASK", 1));
        refusals.put("STORE_FILES 2", () -> rw4.mode("STORE_FILES", 2));
        refusals.put("0xDEADBEEF", () -> rw4.init(0xDEADBEEFL));
        refusals.forEach((words, call) -> assertThatThrownBy(call)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(words));
        assertThat(link.sent).isEmpty();
    }

    @Test
    void theFamiliesGiveTheSameNumbersOtherMeanings() {
        Icd three = Icd.of(WheelFamily.RW3);
        Icd four = Icd.of(WheelFamily.RW4);
        assertThat(List.of(three.modeName(0x0F), four.modeName(0x0F))).containsExactly("CURRENT_H6", "VOLTAGE_H6");
        assertThat(three.register("BYPASS_GAIN").address())
                .isEqualTo(0xE4)
                .isEqualTo(four.register("MOTOR_RESISTANCE").address());
        assertThat(three.register("REALTIME_DELAY").address())
                .isEqualTo(0x5D7)
                .isEqualTo(four.register("FLAGS_ACTIVE").address());
        assertThat(four.register("TEMP_R4").address()).isEqualTo(0x208);
        assertThat(three.modes().stream().map(WheelMode::number))
                .isEqualTo(IntStream.rangeClosed(0, 0x34).boxed().toList());
    }
}
