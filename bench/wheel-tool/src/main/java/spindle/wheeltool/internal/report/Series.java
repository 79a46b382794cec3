package spindle.wheeltool.internal.report;

import java.util.ArrayList;
import java.util.List;

/** A curve of bounded size. As it grows, neighbouring points merge into their lowest and highest, so no peak is lost. */
public final class Series {
    private static final int MOST = 2000;

    private final String name;
    private final double[] xs = new double[MOST];
    private final double[] lows = new double[MOST];
    private final double[] highs = new double[MOST];
    private int size;
    private int perPoint = 1;
    private int inLast = 1;

    public Series(String name) {
        this.name = name;
    }

    /** Adds a point, in order of x. One that is not finite is left out. */
    public void add(double x, double y) {
        if (!Double.isFinite(x + y)) {
            return;
        }
        if (size > 0 && inLast < perPoint) {
            inLast++;
            lows[size - 1] = Math.min(lows[size - 1], y);
            highs[size - 1] = Math.max(highs[size - 1], y);
            return;
        }
        if (size == MOST) {
            for (int i = 0; i < MOST / 2; i++) {
                xs[i] = xs[2 * i];
                lows[i] = Math.min(lows[2 * i], lows[2 * i + 1]);
                highs[i] = Math.max(highs[2 * i], highs[2 * i + 1]);
            }
            size = MOST / 2;
            perPoint *= 2;
        }
        xs[size] = x;
        lows[size] = y;
        highs[size++] = y;
        inLast = 1;
    }

    String name() {
        return name;
    }

    /** Returns the points to draw, each as x and y. */
    List<double[]> points() {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            points.add(new double[] {xs[i], lows[i]});
            if (highs[i] != lows[i]) {
                points.add(new double[] {xs[i], highs[i]});
            }
        }
        return points;
    }
}
