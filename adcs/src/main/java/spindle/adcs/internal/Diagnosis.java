package spindle.adcs.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Finds what each actuator did, from measurements at even steps, while the body tumbles.
 *
 * <p>The Earth's field and the total momentum are fixed in space for a few seconds, and the gyro says how the body has
 * turned against them. What then remains is the actuator's.
 */
public final class Diagnosis {
    private record Step(Rotation attitude, Vector3D rate, Vector3D field, List<Double> wheelsNms) {}

    private static final int SAMPLES = 5;
    // The sample after an edge has seen a part of each magnet, and a magnetometer may be three more steps late.
    private static final int SETTLING = 5;
    // What a gyro's scale and mounting may be out by, and what the inertia may.
    private static final double GYRO_DOUBT = 0.01;
    private static final double INERTIA_DOUBT = 0.05;
    private static final double LEAST_SHARE = 0.3;

    private final double stepSeconds;
    private final List<Step> steps = new ArrayList<>();

    public Diagnosis(double stepSeconds) {
        this.stepSeconds = stepSeconds;
    }

    /** Adds the measurements taken just before a step's commands. Any may be NaN. */
    public void add(Vector3D rateRadPerSec, Vector3D fieldT, List<Double> wheelMomentaNms) {
        Rotation attitude = Rotation.IDENTITY;
        if (!steps.isEmpty()) {
            Step last = steps.get(steps.size() - 1);
            Vector3D mean = new Vector3D(0.5, last.rate(), 0.5, rateRadPerSec);
            attitude = mean.isNaN() ? last.attitude() : Attitudes.after(last.attitude(), mean, stepSeconds);
        }
        steps.add(new Step(attitude, rateRadPerSec, fieldT, wheelMomentaNms));
    }

    /**
     * Judges magnets that were switched on one after another.
     *
     * @param onSteps for how long each was on: all of its turn, or so that it was off well before the next
     * @param expected the direction of each one's field at the magnetometer
     */
    public List<Finding> magnets(int firstStep, int stepsEach, int onSteps, List<Vector3D> expected, double leastT) {
        List<Finding> findings = new ArrayList<>();
        Vector3D own = Vector3D.ZERO;
        double doubt = 0;
        for (int i = 0; i < expected.size(); i++) {
            int edge = firstStep + i * stepsEach;
            Vector3D before = onSteps < stepsEach ? Vector3D.ZERO : own;
            Vector3D earth = mean(
                    edge - SAMPLES + 1,
                    step -> step.attitude().applyTo(step.field().subtract(before)));

            own = mean(
                    edge + SETTLING,
                    step -> step.field().subtract(step.attitude().applyInverseTo(earth)));
            double turnedRad = mean(edge - 1, Step::rate).getNorm() * (SAMPLES + SETTLING - 1) * stepSeconds;
            doubt = Math.hypot(onSteps < stepsEach ? 0 : doubt, GYRO_DOUBT * turnedRad * earth.getNorm());
            findings.add(Finding.of(own, expected, i, leastT, doubt));
        }
        return findings;
    }

    /** Judges a wheel from three steps: before its pulse, between that and the reverse pulse, and after. */
    public Finding wheel(
            int wheel, int before, int between, int after, List<Vector3D> axes, Inertia inertia, double pulseNms) {
        double restNms = (momentum(wheel, before) + momentum(wheel, after)) / 2;
        double changeNms = momentum(wheel, between) - restNms;
        if (!(changeNms > LEAST_SHARE * pulseNms)) {
            return Finding.DEAD;
        }
        Function<Step, Vector3D> withoutThePulse = step -> {
            Vector3D body = inertia.times(step.rate());
            for (int i = 0; i < axes.size(); i++) {
                double nms = i == wheel ? restNms : step.wheelsNms().get(i);
                body = Double.isNaN(nms) ? body : body.add(nms, axes.get(i));
            }
            return step.attitude().applyTo(body);
        };
        Vector3D first = mean(before - 2, withoutThePulse);
        Vector3D last = mean(after - 2, withoutThePulse);
        Vector3D taken = new Vector3D(0.5, first, 0.5, last, -1, mean(between - 2, withoutThePulse));
        Vector3D rate = steps.get(before).rate();
        double turnedRad = Math.min(1, rate.getNorm() * (between - before) * stepSeconds);
        double doubt = Math.max(
                first.distance(last) / 2, INERTIA_DOUBT * inertia.times(rate).getNorm() * turnedRad);
        return Finding.of(
                steps.get(between).attitude().applyInverseTo(taken), axes, wheel, LEAST_SHARE * changeNms, doubt);
    }

    private double momentum(int wheel, int step) {
        return steps.get(step).wheelsNms().get(wheel);
    }

    private Vector3D mean(int from, Function<Step, Vector3D> part) {
        List<Step> some = steps.subList(Math.min(from, steps.size() - SAMPLES), Math.min(from + SAMPLES, steps.size()));
        return some.stream().map(part).reduce(Vector3D.ZERO, Vector3D::add).scalarMultiply(1.0 / SAMPLES);
    }
}
