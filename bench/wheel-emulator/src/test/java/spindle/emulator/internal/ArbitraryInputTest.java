package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static spindle.emulator.internal.Bench.DIAGNOSTIC;
import static spindle.emulator.internal.Bench.MS;
import static spindle.emulator.internal.Bench.PEEK;
import static spindle.emulator.internal.Bench.READ_FILE;
import static spindle.emulator.internal.Bench.WRITE_EDAC;
import static spindle.emulator.internal.Bench.WRITE_FILE;
import static spindle.emulator.internal.Frames.HOST;
import static spindle.emulator.internal.Frames.frame;
import static spindle.emulator.internal.Frames.hex;
import static spindle.emulator.internal.Frames.join;
import static spindle.emulator.internal.Frames.le;
import static spindle.emulator.internal.Frames.messages;
import static spindle.emulator.internal.Frames.real;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded properties: whatever a host sends, the emulator goes on, and does the same again. */
class ArbitraryInputTest {
    private static final long[] ADDRESSES = {
        0, 0x2000, 0xFA00, 0x1_FBF0, 0x1_FFF0, 0x0200_1FF0, 0x1000_7FF0, 0x2003_FFF0, 0x2007_FFF0, 0xFFFF_FFF0L
    };
    private static final double[] VALUES = {0, 1, -1, 1e-30, 300, 3e38, -3e38, Double.NaN, Double.POSITIVE_INFINITY};

    /** RW4 ICD 10.9, RW3 ICD 9.9. */
    @ParameterizedTest
    @EnumSource
    void afterArbitraryBytesInArbitraryPiecesTheNextSoundFrameIsAnswered(EmulatedModel model) {
        Random random = new Random(1);
        Bench bench = Bench.of(model).start();
        byte[] special = join(hex("c0 db dc dd"), le(bench.address, 1));
        for (int round = 0; round < 300; round++) {
            byte[] junk = bytes(random, random.nextInt(round % 10 == 0 ? 3000 : 40));
            for (int i = 0; i < junk.length && round % 3 != 0; i += 1 + random.nextInt(4)) {
                junk[i] = special[random.nextInt(special.length)];
            }
            byte[] line = join(junk, bench.command(0x05, le(round, 2)));
            for (int at = 0; at < line.length; ) {
                int end = Math.min(line.length, at + 1 + random.nextInt(20));
                bench.write(Arrays.copyOfRange(line, at, end));
                bench.run(random.nextInt(3) * 1e-3);
                at = end;
            }
            assertThat(bench.run(0.3).read(MS)).isEqualTo(frame(HOST, bench.address, 0x85, le(round, 2)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void arbitrarySoundCommandsKeepThePhysicsFiniteAndGiveTheSameBytesForTheSameSeed(EmulatedModel model) {
        byte[] heard = converse(model, 5, false);
        assertThat(messages(heard)).hasSizeGreaterThan(1000);
        assertThat(converse(model, 5, true)).isEqualTo(heard);
        assertThat(converse(model, 6, false)).isNotEqualTo(heard);
    }

    /** Looking at the wheel more often must change nothing. */
    private static byte[] converse(EmulatedModel model, long seed, boolean lookOften) {
        int address = model == EmulatedModel.RW3_006 ? 0x33 : 0x61;
        Bench bench = new Bench(new EmulatedWheel(model, address, seed), address);
        Random random = new Random(2);
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        for (int round = 0; round < 2000; round++) {
            if (round % 50 == 0) {
                bench.wheel.inject("reset", "power");
                bench.start();
            }
            bench.write(arbitraryCommand(bench, random));
            int looks = lookOften ? 10 : 1;
            for (int i = 0; i < looks; i++) {
                assertThat(bench.run(0.03 / looks).speed()).isBetween(-3000.0, 3000.0);
            }
            heard.writeBytes(bench.read(400 * MS));
            bench.run(0);
        }
        return heard.toByteArray();
    }

    private static byte[] arbitraryCommand(Bench bench, Random random) {
        byte[] value = real(VALUES[random.nextInt(VALUES.length)]);
        long at = ADDRESSES[random.nextInt(ADDRESSES.length)] + random.nextInt(16);
        return switch (random.nextInt(12)) {
            case 0 -> bench.command(random.nextInt(32), bytes(random, random.nextInt(10)));
            case 1 -> bench.command(random.nextInt(8) == 0 ? PEEK : DIAGNOSTIC, le(at, 4), bytes(random, 1));
            case 2 -> bench.command(WRITE_EDAC, le(0x5C0 + random.nextInt(0x48), 2), bytes(random, 1));
            case 3, 4, 5 -> bench.command(WRITE_FILE, le(0, 1), le(random.nextInt(0x38), 1), value);
            case 6, 7, 8 -> bench.command(WRITE_FILE, le(0x20 + random.nextInt(0x24), 1), value);
            default -> bench.command(READ_FILE, hex("15 10"), bytes(random, 8));
        };
    }

    private static byte[] bytes(Random random, int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }
}
