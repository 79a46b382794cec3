package spindle.flatsat.internal.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What lies between some drivers and their magnets: any may be cut, reversed or swapped with another. */
final class Wiring {
    private final double[] gains;
    private final int[] sources;

    Wiring(int count) {
        gains = new double[count];
        Arrays.fill(gains, 1);
        sources = IntStream.range(0, count).toArray();
    }

    double current(int magnet, double[] drives) {
        return gains[magnet] * drives[sources[magnet]] + 0.0;
    }

    /** Adds the faults {@code KIND-dead}, {@code KIND-reversed} and {@code KIND-swapped}. */
    void offer(FaultCatalogue faults, String kind, List<String> names) {
        faults.add(kind + "-dead", "WHICH", words -> gain(names.indexOf(words.choice(names)), 0));
        faults.add(kind + "-reversed", "WHICH", words -> gain(names.indexOf(words.choice(names)), -1));
        faults.add(kind + "-swapped", "WHICH OTHER", words -> {
            int one = names.indexOf(words.choice(names));
            int other = names.indexOf(words.choice(names));
            return new Fault(() -> connect(one, other, other, one), () -> connect(one, one, other, other));
        });
    }

    private Fault gain(int magnet, double gain) {
        return new Fault(() -> gains[magnet] = gain, () -> gains[magnet] = 1);
    }

    private void connect(int one, int itsSource, int other, int theirSource) {
        sources[one] = itsSource;
        sources[other] = theirSource;
    }
}
