package spindle.app.internal.port;

import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.telemetry.internal.Dictionary;

/** Declares vectors as channels. */
public final class Vectors {
    private Vectors() {}

    /** Declares {@code NAME.x}, {@code NAME.y} and {@code NAME.z}. */
    public static void declare(Dictionary dictionary, String name, String unit, String what, Supplier<Vector3D> value) {
        for (int i = 0; i < 3; i++) {
            int axis = i;
            String letter = "xyz".substring(i, i + 1);
            dictionary.real(
                    name + "." + letter,
                    unit,
                    what + ", on body " + letter,
                    () -> value.get().toArray()[axis]);
        }
    }
}
