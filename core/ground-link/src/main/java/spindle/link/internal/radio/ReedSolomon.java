package spindle.link.internal.radio;

import java.util.Arrays;

/**
 * The (255, 223) code of CCSDS 131.0-B section 4, in the conventional basis. A shorter word is one whose first bytes
 * are zero and are not sent.
 */
final class ReedSolomon {
    static final int DATA = 223;
    static final int PARITY = 32;
    static final int CORRECTS = PARITY / 2;

    private static final int ORDER = 255;
    private static final int FIELD_POLYNOMIAL = 0x187;
    private static final int PRIMITIVE_POWER = 11;
    private static final int FIRST_ROOT = 112;

    /** The powers of the code's primitive element, twice over, so that a sum of two logarithms needs no modulo. */
    private static final int[] POWER = new int[2 * ORDER];

    private static final int[] LOG = new int[ORDER + 1];

    /** The highest power first. */
    private static final int[] GENERATOR = new int[PARITY + 1];

    static {
        for (int i = 0, value = 1; i < ORDER; i++) {
            POWER[i] = value;
            POWER[i + ORDER] = value;
            LOG[value] = i;
            for (int step = 0; step < PRIMITIVE_POWER; step++) {
                value = value < 0x80 ? value << 1 : (value << 1) ^ FIELD_POLYNOMIAL;
            }
        }
        GENERATOR[0] = 1;
        for (int root = 0; root < PARITY; root++) {
            for (int i = root + 1; i > 0; i--) {
                GENERATOR[i] ^= times(GENERATOR[i - 1], POWER[FIRST_ROOT + root]);
            }
        }
    }

    private ReedSolomon() {}

    /** Fills in the last {@link #PARITY} bytes of a word. */
    static void protect(int[] word) {
        int data = word.length - PARITY;
        int[] rest = Arrays.copyOf(Arrays.copyOf(word, data), word.length);
        for (int i = 0; i < data; i++) {
            for (int j = 1; j <= PARITY; j++) {
                rest[i + j] ^= times(rest[i], GENERATOR[j]);
            }
        }
        System.arraycopy(rest, data, word, data, PARITY);
    }

    /** Corrects a word in place. Returns how many bytes were wrong, or -1 if they are too many. */
    static int correct(int[] word) {
        int[] syndromes = new int[PARITY];
        for (int i = 0; i < PARITY; i++) {
            for (int each : word) {
                syndromes[i] = times(syndromes[i], POWER[FIRST_ROOT + i]) ^ each;
            }
        }
        int[] locator = locator(syndromes);
        int errors = locator.length - 1;
        if (errors > CORRECTS) {
            return -1;
        }
        int[] evaluator = new int[errors];
        int[] slope = new int[errors];
        for (int i = 0; i < errors; i++) {
            evaluator[i] = convolve(locator, syndromes, i);
            slope[i] = i % 2 == 0 ? locator[i + 1] : 0;
        }
        int found = 0;
        for (int place = 0; place < word.length && found < errors; place++) {
            int inverse = POWER[ORDER - place];
            if (at(locator, inverse) == 0 && at(slope, inverse) != 0) {
                // Forney's formula.
                int scale = POWER[Math.floorMod(place * (1 - FIRST_ROOT), ORDER)];
                word[word.length - 1 - place] ^= times(scale, over(at(evaluator, inverse), at(slope, inverse)));
                found++;
            }
        }
        return found == errors ? errors : -1;
    }

    /** Berlekamp and Massey's shortest register that makes the syndromes, the lowest power first. */
    private static int[] locator(int[] syndromes) {
        int[] now = new int[PARITY + 1];
        now[0] = 1;
        int[] before = now.clone();
        int length = 0;
        int lastMiss = 1;
        for (int n = 0, shift = 1; n < PARITY; n++, shift++) {
            int miss = convolve(now, syndromes, n);
            if (miss == 0) {
                continue;
            }
            int[] kept = now.clone();
            for (int i = shift; i <= PARITY; i++) {
                now[i] ^= times(over(miss, lastMiss), before[i - shift]);
            }
            if (2 * length <= n) {
                length = n + 1 - length;
                before = kept;
                lastMiss = miss;
                shift = 0;
            }
        }
        return Arrays.copyOf(now, length + 1);
    }

    private static int convolve(int[] locator, int[] syndromes, int n) {
        int sum = 0;
        for (int i = 0; i <= n; i++) {
            sum ^= times(locator[i], syndromes[n - i]);
        }
        return sum;
    }

    private static int at(int[] polynomial, int x) {
        int sum = 0;
        for (int i = polynomial.length - 1; i >= 0; i--) {
            sum = times(sum, x) ^ polynomial[i];
        }
        return sum;
    }

    private static int times(int a, int b) {
        return a == 0 || b == 0 ? 0 : POWER[LOG[a] + LOG[b]];
    }

    private static int over(int a, int b) {
        return a == 0 ? 0 : POWER[LOG[a] + ORDER - LOG[b]];
    }
}
