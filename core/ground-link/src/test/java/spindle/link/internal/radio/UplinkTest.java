package spindle.link.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;

class UplinkTest implements Uplink.Listener {
    private static final int TRIALS = Integer.getInteger("uplink.trials", 40);
    private static final int SYNC_AT = 128;
    private static final int BODY_AT = SYNC_AT + 31 + 350;
    private static final CommandKey KEY = CommandKey.of(new byte[32]);

    private final Random random = new Random(2);
    private final Uplink uplink = new Uplink(this);
    private final BitClock clock = new BitClock(8);
    private final List<byte[]> heard = new ArrayList<>();
    private int corrected;
    private int refused;

    @Override
    public void command(byte[] signed, int correctedBytes) {
        heard.add(signed);
        corrected += correctedBytes;
    }

    @Override
    public void beyondCorrection() {
        refused++;
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.02, 0, 0.02})
    void aCommandSurvivesAClockErrorWithSixteenBadBitsInEachCodeWord(double clockError) {
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] signed = signed(trial == 0 ? 982 : 1 + random.nextInt(982));
            boolean[] bits = Air.unpack(Uplink.encode(signed));
            Arrays.stream(Air.choose(5, 31, random)).forEach(at -> bits[SYNC_AT + at] ^= true);
            Arrays.stream(Air.choose(16, 35, random))
                    .forEach(at -> bits[SYNC_AT + 31 + 10 * at + random.nextInt(10)] ^= true);
            int words = (signed.length + 222) / 223;
            for (int word = 0; word < words; word++) {
                Arrays.stream(places(signed.length, word, 16)).forEach(at -> bits[at + random.nextInt(10)] ^= true);
            }

            sample(bits, clockError, 0, trial % 2 == 1);

            assertThat(heard).as("trial %d", trial).containsExactly(signed);
            heard.clear();
        }
        assertThat(corrected).isGreaterThan(31 * TRIALS);
        assertThat(refused).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.02, 0.02})
    void theClockHoldsWhenOneSampleInTwentyIsWrong(double clockError) {
        for (int trial = 0; trial < TRIALS; trial++) {
            sample(Air.unpack(Uplink.encode(signed(100))), clockError, 0.05, false);
        }
        assertThat(heard).hasSize(TRIALS);
    }

    @Test
    void seventeenBadBytesInOneCodeWordAreRefusedAndTheNextCommandIsHeard() {
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] signed = signed(1 + random.nextInt(982));
            boolean[] bits = Air.unpack(Uplink.encode(signed));
            int word = random.nextInt((signed.length + 222) / 223);
            Arrays.stream(places(signed.length, word, 17)).forEach(at -> Air.spoil(bits, at, random));
            sample(bits, 0.02, 0, false);
        }
        assertThat(heard).isEmpty();
        assertThat(refused).isEqualTo(TRIALS);

        sample(Air.unpack(Uplink.encode(signed(4))), 0.02, 0, false);
        assertThat(heard).hasSize(1);
    }

    @Test
    void aCommandThatIsCutShortDoesNotSwallowTheNext() {
        uplink.bytes(Uplink.encode(signed(900)), 100);
        byte[] signed = signed(4);
        byte[] bits = Uplink.encode(signed);
        uplink.bytes(bits, bits.length);

        assertThat(heard).containsExactly(signed);
        assertThat(refused).isOne();
    }

    @Test
    void neitherNoiseNorAnEchoOfTheDownlinkIsACommand() {
        for (int i = 0; i < 1200 * 600; i++) {
            uplink.bit(random.nextBoolean());
        }
        for (boolean bit : new Air(Frame.Mode.HEALTH, 0).frames(8)) {
            uplink.bit(bit);
        }
        assertThat(heard).isEmpty();
        assertThat(refused).isZero();
    }

    @Test
    void theBitsAreThoseOfTheManual() throws Exception {
        boolean[] bits = Air.unpack(Uplink.encode(new byte[] {0x41, 0x42}));

        assertThat(Air.number(bits, SYNC_AT - 8, 8)).isEqualTo(0b01010101);
        assertThat(Air.number(bits, SYNC_AT, 31)).isEqualTo(0x5D4259F1);
        assertThat(jradio(bits, SYNC_AT + 31, 3)).containsExactly(1, 0, 2);
        assertThat(jradio(bits, BODY_AT, 2)).containsExactly(0x41, 0x42);
    }

    /** Checks a shortened word's parity too. */
    private static byte[] jradio(boolean[] bits, int from, int length) throws Exception {
        byte[] word = new byte[255];
        for (int i = 0; i < length + 32; i++) {
            word[223 - length + i] = ru.r2cloud.jradio.fox.Code8b10b.decode(Air.number(bits, from + 10 * i, 10));
        }
        return Arrays.copyOfRange(ru.r2cloud.jradio.fec.ccsds.ReedSolomon.decode(word), 223 - length, 223);
    }

    private byte[] signed(int textBytes) {
        String text =
                random.ints(textBytes, 'a', 'z').mapToObj(Character::toString).collect(Collectors.joining());
        return SignedCommand.sign(
                new Command(random.nextLong(), OptionalLong.empty(), Optional.empty(), text), "sat1", KEY);
    }

    /** Returns where so many symbols of one of the command's code words begin. */
    private int[] places(int length, int word, int count) {
        int words = (length + 222) / 223;
        int[] all = IntStream.range(0, length + 32 * words)
                .filter(at -> (at < length ? at : at - length) % words == word)
                .toArray();
        return Arrays.stream(Air.choose(count, all.length, random))
                .map(i -> BODY_AT + 10 * all[i])
                .toArray();
    }

    /** Plays noise, and then the bits as a receiver with no clock gives them. */
    private void sample(boolean[] bits, double clockError, double wrongSamples, boolean inverted) {
        for (int i = random.nextInt(20_000); i > 0; i--) {
            clock.take(random.nextBoolean(), uplink);
        }
        for (double at = random.nextDouble(); at < bits.length; at += (1 + clockError) / 8) {
            clock.take(bits[(int) at] ^ inverted ^ (random.nextDouble() < wrongSamples), uplink);
        }
    }
}
