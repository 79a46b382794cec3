package spindle.link.internal.radio;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Bytes under both codes, as Fox and Golf lay them out: the data dealt in turn to as few Reed-Solomon words as hold it,
 * then the words' parity bytes in turn, and every byte as an 8b10b symbol.
 */
final class Block {
    /** What was recovered, and how many bytes had been wrong. */
    static final class Recovered {
        final byte[] data;
        final int corrected;

        private Recovered(byte[] data, int corrected) {
            this.data = data;
            this.corrected = corrected;
        }
    }

    private Block() {}

    /** Returns how many symbols carry so many bytes. */
    static int symbols(int dataBytes) {
        return dataBytes + words(dataBytes) * ReedSolomon.PARITY;
    }

    static void write(byte[] data, LineCode code, Bits out) {
        int[] all = new int[symbols(data.length)];
        for (int i = 0; i < data.length; i++) {
            all[i] = data[i] & 0xFF;
        }
        for (int number = 0; number < words(data.length); number++) {
            int[] places = places(number, data.length);
            int[] word = Arrays.stream(places).map(place -> all[place]).toArray();
            ReedSolomon.protect(word);
            for (int i = 0; i < word.length; i++) {
                all[places[i]] = word[i];
            }
        }
        for (int value : all) {
            out.add(code.encode(value), LineCode.BITS);
        }
    }

    /** Returns nothing if any word is beyond correction. */
    static Optional<Recovered> read(int[] symbols, int dataBytes) {
        byte[] data = new byte[dataBytes];
        int corrected = 0;
        for (int number = 0; number < words(dataBytes); number++) {
            int[] places = places(number, dataBytes);
            int[] word = Arrays.stream(places)
                    .map(place -> LineCode.decode(symbols[place]))
                    .toArray();
            // Silence holds no symbol at all, and would otherwise pass for the code word that is all zeros.
            if (Arrays.stream(word).filter(value -> value < 0).count() > ReedSolomon.CORRECTS) {
                return Optional.empty();
            }
            Arrays.setAll(word, i -> Math.max(0, word[i]));
            int errors = ReedSolomon.correct(word);
            if (errors < 0) {
                return Optional.empty();
            }
            corrected += errors;
            for (int i = 0; i < word.length - ReedSolomon.PARITY; i++) {
                data[places[i]] = (byte) word[i];
            }
        }
        return Optional.of(new Recovered(data, corrected));
    }

    private static int words(int dataBytes) {
        return (dataBytes + ReedSolomon.DATA - 1) / ReedSolomon.DATA;
    }

    private static int[] places(int word, int dataBytes) {
        int words = words(dataBytes);
        return IntStream.concat(
                        IntStream.iterate(word, place -> place < dataBytes, place -> place + words),
                        IntStream.range(0, ReedSolomon.PARITY).map(i -> dataBytes + i * words + word))
                .toArray();
    }
}
