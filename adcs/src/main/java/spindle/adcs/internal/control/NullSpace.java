package spindle.adcs.internal.control;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Wheel;
import spindle.adcs.internal.WheelAllocator;

/**
 * Moves momentum among the wheels in the ways that the body does not feel: as near to the least-squares sharing as
 * keeps every wheel its bias away from rest, where friction reverses and the speed cannot be measured.
 */
final class NullSpace {
    private static final double SETTLE_SECONDS = 5;
    private static final double MOST_FILL = 0.8;
    /* Moving counts for this much against being far out, so that the wheels do not swap sides for a small gain. */
    private static final double RELUCTANCE = 0.7;
    private static final double LEAST_PART = 0.05;
    private static final int TRIALS = 64;

    private final List<Vector3D> axes;
    private final WheelAllocator allocator;
    private double[] direction;

    NullSpace(List<Vector3D> axes, WheelAllocator allocator) {
        this.axes = axes;
        this.allocator = allocator;
        direction = new double[axes.size()];
        /* Of some patterns of signs, take the one whose unfelt part moves the wheels most evenly. */
        double best = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            int signs = trial * 0x9E37;
            double[] part = unfelt(IntStream.range(0, axes.size())
                    .mapToDouble(i -> (signs >>> i & 1) * 2 - 1)
                    .toArray());
            double largest = Arrays.stream(part).map(Math::abs).max().orElse(0);
            double[] scaled = Arrays.stream(part).map(each -> each / largest).toArray();
            double evenness =
                    Arrays.stream(scaled).map(each -> Math.sqrt(Math.abs(each))).sum();
            if (largest > LEAST_PART && evenness > best) {
                best = evenness;
                direction = scaled;
            }
        }
    }

    /** Returns torques on the rotors that cancel on the body. */
    double[] torquesNm(List<Wheel> wheels) {
        double[] momenta = new double[wheels.size()];
        Arrays.setAll(momenta, i -> wheels.get(i).momentumNms());
        double[] spare = unfelt(momenta);
        double now = 0;
        double length = 1e-12;
        for (int i = 0; i < spare.length; i++) {
            momenta[i] -= spare[i];
            now += spare[i] * direction[i];
            length += direction[i] * direction[i];
        }
        double offset = offset(wheels, momenta, now / length);
        Arrays.setAll(spare, i -> (offset * direction[i] - spare[i]) / SETTLE_SECONDS);
        return spare;
    }

    /* The best offset is none, or one that puts some wheel just at its bias. */
    private double offset(List<Wheel> wheels, double[] base, double now) {
        double best = 0;
        double leastCost = clear(wheels, base, 0) ? RELUCTANCE * Math.abs(now) : Double.POSITIVE_INFINITY;
        for (int i = 0; i < base.length; i++) {
            for (int side = -1; side <= 1 && Math.abs(direction[i]) > LEAST_PART; side += 2) {
                double offset = (side * wheels.get(i).biasNms() - base[i]) / direction[i];
                double cost = Math.abs(offset) + RELUCTANCE * Math.abs(offset - now);
                if (cost < leastCost && clear(wheels, base, offset)) {
                    leastCost = cost;
                    best = offset;
                }
            }
        }
        return best;
    }

    private boolean clear(List<Wheel> wheels, double[] base, double offset) {
        for (int i = 0; i < base.length; i++) {
            double size = Math.abs(base[i] + offset * direction[i]);
            boolean movable = Math.abs(direction[i]) > LEAST_PART;
            if (movable
                    && (size < 0.999 * wheels.get(i).biasNms()
                            || size > MOST_FILL * wheels.get(i).capacityNms())) {
                return false;
            }
        }
        return true;
    }

    private double[] unfelt(double[] shares) {
        Vector3D sum = Vector3D.ZERO;
        for (int i = 0; i < shares.length; i++) {
            sum = sum.add(shares[i], axes.get(i));
        }
        double[] part = allocator.leastSquares(sum);
        Arrays.setAll(part, i -> shares[i] - part[i]);
        return part;
    }
}
