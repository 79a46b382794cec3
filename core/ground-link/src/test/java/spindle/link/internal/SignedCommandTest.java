package spindle.link.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two vectors come from Python's struct and hmac modules. */
class SignedCommandTest {
    static final String KEY_HEX = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";
    static final CommandKey KEY = CommandKey.of(hex(KEY_HEX));
    static final Command NOOP = plain("noop");
    static final byte[] NOOP_BYTES =
            hex("010000065325e029e0006e6f6f70db5a2af91b97f7272451e6eecae6bae4da2feaaf1ecad3827284de37d57c6fdf");

    private static final Command FULL = new Command(
            0x8000000000000005L,
            OptionalLong.of(0x0123456789abcdefL),
            Optional.of(new Expiry(3, 4_000_000_000L)),
            "param set name Zoë");
    private static final byte[] FULL_BYTES =
            hex("010380000000000000050123456789abcdef00000003ee6b2800706172616d20736574206e616d65205a6fc3ab"
                    + "c00aaed74d3966a03f0247da476eae7dd4de2806a920aae28aeadfe77ee5ee4f");

    @Test
    void signsAndOpensAsPythonDoes() {
        assertThat(SignedCommand.sign(NOOP, "sat1", KEY)).isEqualTo(NOOP_BYTES);
        assertThat(SignedCommand.sign(FULL, "sat1", KEY)).isEqualTo(FULL_BYTES);
        assertThat(open(NOOP_BYTES)).isEqualTo(new Verdict.Authentic(NOOP));
        assertThat(open(FULL_BYTES)).isEqualTo(new Verdict.Authentic(FULL));
    }

    @Test
    void eachChangedByteAndEachOtherLengthIsRefused() {
        for (int at = 0; at < FULL_BYTES.length; at++) {
            for (int change = 1; change <= 0xFF; change++) {
                byte[] bytes = FULL_BYTES.clone();
                bytes[at] ^= (byte) change;
                assertThat(open(bytes)).isInstanceOf(Verdict.Refused.class);
            }
            assertThat(open(Arrays.copyOf(FULL_BYTES, at))).isInstanceOf(Verdict.Refused.class);
            assertThat(open(Arrays.copyOf(FULL_BYTES, FULL_BYTES.length + 1 + at)))
                    .isInstanceOf(Verdict.Refused.class);
        }
    }

    @Test
    void anotherKeyOrSpacecraftIsRefusedByCounterAndWithoutTheText() {
        var refused = new Verdict.Refused(
                OptionalLong.of(NOOP.counter()), "bad signature: sign with the key and the id of sat1");
        assertThat(open(SignedCommand.sign(NOOP, "sat2", KEY))).isEqualTo(refused);
        assertThat(open(SignedCommand.sign(NOOP, "sat1", CommandKey.of(new byte[32]))))
                .isEqualTo(refused);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "02 00 0000000000000001 61", // version
                "01 04 0000000000000001 61", // flags
                "01 80 0000000000000001 61",
                "01 01 0000000000000001 61", // no room for the nonce
                "01 00 0000000000000001", // no text
                "01 00 0000000000000001 610a62", // two lines
                "01 00 0000000000000001 61e280a862",
                "01 00 0000000000000001 61ff" // not UTF-8
            })
    void aGoodSignatureDoesNotExcuseABadForm(String body) {
        assertThat(((Verdict.Refused) open(tagged(hex(body)))).reason()).startsWith("malformed: ");
    }

    @Test
    void theLimitIs1024Bytes() {
        byte[] largest = SignedCommand.sign(plain("x".repeat(982)), "sat1", KEY);
        assertThat(largest).hasSize(1024);
        assertThat(open(largest)).isInstanceOf(Verdict.Authentic.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SignedCommand.sign(plain("x".repeat(983)), "sat1", KEY))
                .withMessageContaining("982");

        byte[] body = Arrays.copyOf(largest, 993);
        body[992] = 'x';
        assertThat(((Verdict.Refused) open(tagged(body))).reason()).contains("over 1024 bytes");
    }

    @Test
    void whateverOpensSignsBackToTheSameBytes() {
        Random random = new Random(1);
        int opened = 0;
        for (int i = 0; i < 5000; i++) {
            byte[] body = new byte[2 + random.nextInt(32)];
            random.nextBytes(body);
            body[0] = 1;
            body[1] &= 7;
            byte[] bytes = tagged(body);
            if (open(bytes) instanceof Verdict.Authentic authentic) {
                assertThat(SignedCommand.sign(authentic.command(), "sat1", KEY)).isEqualTo(bytes);
                opened++;
            }
        }
        assertThat(opened).isPositive();
    }

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    private static Command plain(String text) {
        return new Command(1_780_272_000_000_000L, OptionalLong.empty(), Optional.empty(), text);
    }

    private static byte[] tagged(byte[] body) {
        var mac = KEY.mac();
        mac.update(hex("04 73617431"));
        return ByteBuffer.allocate(body.length + 32)
                .put(body)
                .put(mac.doFinal(body))
                .array();
    }

    private static Verdict open(byte[] bytes) {
        return SignedCommand.open(bytes, "sat1", KEY);
    }
}
