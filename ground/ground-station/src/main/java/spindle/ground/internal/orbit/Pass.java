package spindle.ground.internal.orbit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import spindle.ground.internal.command.Messages;

/** One pass over the station. Azimuths are clockwise from north. */
public record Pass(Instant rise, Instant set, double highestRad, double riseAzimuthRad, double setAzimuthRad) {
    ObjectNode toJson() {
        return Messages.object()
                .put("rise", rise.toString())
                .put("set", set.toString())
                .put("highest_deg", Math.toDegrees(highestRad))
                .put("rise_azimuth_deg", Math.toDegrees(riseAzimuthRad))
                .put("set_azimuth_deg", Math.toDegrees(setAzimuthRad));
    }
}
