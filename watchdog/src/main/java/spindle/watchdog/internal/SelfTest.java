package spindle.watchdog.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/** Checks that this computer still computes: memory, integer and floating-point arithmetic, against known answers. */
public final class SelfTest {
    private static final int WORDS = 1 << 16;

    private SelfTest() {}

    /** Returns the names of the checks that fail. */
    public static List<String> failures() {
        List<String> failures = new ArrayList<>();
        if (!memoryHolds(new long[WORDS])) {
            failures.add("memory");
        }
        CRC32 crc = new CRC32();
        crc.update("123456789".getBytes(UTF_8));
        if (crc.getValue() != 0xCBF43926L) {
            failures.add("checksum");
        }
        double series = 0;
        for (int i = 1; i <= 1000; i++) {
            series += 1 / ((double) i * i * i * i);
        }
        if (!(Math.abs(Math.sqrt(Math.sqrt(90 * series)) - Math.PI) < 1e-9)) {
            failures.add("arithmetic");
        }
        return failures;
    }

    private static boolean memoryHolds(long[] words) {
        for (long pattern : new long[] {0x5555555555555555L, 0xAAAAAAAAAAAAAAAAL}) {
            Arrays.setAll(words, i -> pattern ^ i);
            for (int i = 0; i < words.length; i++) {
                if (words[i] != (pattern ^ i)) {
                    return false;
                }
            }
        }
        return true;
    }
}
