package spindle.link.internal.radio;

import java.util.Arrays;

/** The 8b10b code's data symbols, bit {@code a} highest and first. An encoder keeps its running disparity. */
final class LineCode {
    static final int BITS = 10;

    /* The 5b6b and 3b4b tables, for a running disparity of -1. */
    private static final int[] SIX = {
        0b100111, 0b011101, 0b101101, 0b110001, 0b110101, 0b101001, 0b011001, 0b111000,
        0b111001, 0b100101, 0b010101, 0b110100, 0b001101, 0b101100, 0b011100, 0b010111,
        0b011011, 0b100011, 0b010011, 0b110010, 0b001011, 0b101010, 0b011010, 0b111010,
        0b110011, 0b100110, 0b010110, 0b110110, 0b001110, 0b101110, 0b011110, 0b101011
    };
    private static final int[] FOUR = {0b1011, 0b1001, 0b0101, 0b1100, 0b1101, 0b1010, 0b0110, 0b1110};
    private static final int OTHER_SEVEN = 0b0111;
    private static final int[] DECODED = new int[1 << BITS];

    static {
        Arrays.fill(DECODED, -1);
        for (int value = 0; value < 256; value++) {
            DECODED[symbol(value, false)] = value;
            DECODED[symbol(value, true)] = value;
        }
    }

    private boolean positive;

    int encode(int value) {
        int symbol = symbol(value, positive);
        positive ^= Integer.bitCount(symbol) != BITS / 2;
        return symbol;
    }

    /** Returns the byte, or -1 if the symbol is none. Disparity is not checked, so one error does not become two. */
    static int decode(int symbol) {
        return DECODED[symbol];
    }

    private static int symbol(int value, boolean positive) {
        int six = SIX[value & 31];
        boolean uneven = Integer.bitCount(six) != 3;
        six ^= positive && (uneven || six == 0b111000) ? 0b111111 : 0;
        boolean between = positive ^ uneven;
        // The usual code for 7 would here make a run of five, which is the comma's mark.
        boolean run = value >> 5 == 7 && (six & 0b11) == (between ? 0b00 : 0b11);
        int four = run ? OTHER_SEVEN : FOUR[value >> 5];
        four ^= between && (Integer.bitCount(four) != 2 || four == 0b1100) ? 0b1111 : 0;
        return six << 4 | four;
    }
}
