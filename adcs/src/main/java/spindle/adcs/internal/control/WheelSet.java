package spindle.adcs.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Wheel;
import spindle.adcs.internal.WheelAllocator;

/** The wheels that are usable, as one actuator. */
final class WheelSet {
    /* A wheel nears this share of its capacity no faster than would reach it in the time below. */
    private static final double MOST_FILL = 0.95;
    private static final double APPROACH_SECONDS = 1;
    private static final double NULL_SHARE = 0.25;

    private final List<Vector3D> axes;
    private final int[] members;
    private final WheelAllocator allocator;
    private final NullSpace nullSpace;

    private WheelSet(List<Vector3D> axes, int[] members, List<Vector3D> memberAxes) {
        this.axes = axes;
        this.members = members;
        allocator = new WheelAllocator(memberAxes);
        nullSpace = new NullSpace(memberAxes, allocator);
    }

    /** Returns null unless the chosen wheels span three axes. */
    static @Nullable WheelSet of(List<Vector3D> axes, BitSet chosen) {
        List<Vector3D> some = chosen.stream().mapToObj(axes::get).toList();
        return WheelAllocator.spanThreeAxes(some)
                ? new WheelSet(axes, chosen.stream().toArray(), some)
                : null;
    }

    /** Returns the least capacity of a wheel. */
    double capacityNms(List<Wheel> wheels) {
        double least = Double.POSITIVE_INFINITY;
        for (int member : members) {
            least = Math.min(least, wheels.get(member).capacityNms());
        }
        return least;
    }

    /** Returns the torque that can be given, and taken back, in every direction. */
    double availableNm(List<Wheel> wheels) {
        double[] limits = new double[members.length];
        Arrays.setAll(
                limits,
                i -> Math.min(
                        wheels.get(members[i]).mostUpNm(),
                        wheels.get(members[i]).mostDownNm()));
        return allocator.availableNm(limits, limits);
    }

    /** Returns a torque for every wheel, usable or not. The body's torque goes before the bias. */
    double[] torquesNm(Vector3D bodyTorqueNm, List<Wheel> wheels) {
        List<Wheel> own = new ArrayList<>(members.length);
        double[] up = new double[members.length];
        double[] down = new double[members.length];
        for (int i = 0; i < members.length; i++) {
            Wheel wheel = wheels.get(members[i]);
            own.add(wheel);
            double most = MOST_FILL * wheel.capacityNms();
            up[i] = Math.max(0, Math.min(wheel.mostUpNm(), (most - wheel.momentumNms()) / APPROACH_SECONDS));
            down[i] = Math.max(0, Math.min(wheel.mostDownNm(), (most + wheel.momentumNms()) / APPROACH_SECONDS));
        }
        double[] felt = allocator.motorTorquesNm(bodyTorqueNm, up, down);
        double[] unfelt = nullSpace.torquesNm(own);
        double share = 1;
        for (int i = 0; i < members.length; i++) {
            double room = unfelt[i] > 0
                    ? Math.min(up[i] - felt[i], NULL_SHARE * up[i])
                    : Math.min(down[i] + felt[i], NULL_SHARE * down[i]);
            share = unfelt[i] == 0 ? share : Math.min(share, Math.max(0, room) / Math.abs(unfelt[i]));
        }
        double[] torques = new double[axes.size()];
        for (int i = 0; i < members.length; i++) {
            torques[members[i]] = felt[i] + share * unfelt[i];
        }
        return torques;
    }
}
