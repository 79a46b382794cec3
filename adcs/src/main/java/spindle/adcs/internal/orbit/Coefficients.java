package spindle.adcs.internal.orbit;

/** A field model's Gauss coefficients in nT at some epochs, between which they change linearly. */
public final class Coefficients {
    private static final double MOST_YEARS_BEYOND = 10;

    private final String name;
    private final int degree;
    private final double[] years;
    private final double[][] sets;

    Coefficients(String name, int degree, double[] years, double[][] sets) {
        this.name = name;
        this.degree = degree;
        this.years = years;
        this.sets = sets;
    }

    /** Returns where g is in a set; h follows it. */
    static int index(int n, int m) {
        return n * (n + 1) + 2 * m;
    }

    public String name() {
        return name;
    }

    public int degree() {
        return degree;
    }

    public double firstYear() {
        return years[0];
    }

    public double lastYear() {
        return years[years.length - 1];
    }

    public double[] at(double year) {
        if (years.length == 1) {
            return sets[0];
        }
        int next = years.length - 1;
        while (next > 1 && years[next - 1] > year) {
            next--;
        }
        double bounded = Math.max(firstYear() - MOST_YEARS_BEYOND, Math.min(lastYear() + MOST_YEARS_BEYOND, year));
        double share = (bounded - years[next - 1]) / (years[next] - years[next - 1]);
        double[] before = sets[next - 1];
        double[] after = sets[next];
        double[] set = new double[index(degree + 1, 0)];
        for (int i = 0; i < set.length; i++) {
            set[i] = before[i] + share * (after[i] - before[i]);
        }
        return set;
    }
}
