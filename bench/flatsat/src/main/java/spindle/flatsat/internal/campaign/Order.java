package spindle.flatsat.internal.campaign;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import spindle.telemetry.internal.JsonForms;

/** Which missions a campaign has. All its shards have the same order, and number the missions alike. */
public sealed interface Order {
    /**
     * Missions that are drawn from seeds.
     *
     * @param computers 1 for missions of the whole spacecraft, and 2 or 3 for those of redundant computers
     * @param drawn whether each seed also draws the spacecraft
     */
    record Seeds(long first, int seeds, double seconds, int computers, boolean drawn) implements Order {
        @Override
        public Map<String, @Nullable Object> json() {
            Map<String, @Nullable Object> form = JsonForms.object(
                    "first", first, "seeds", seeds, "computers", computers, "mission_s", Math.round(seconds));
            if (drawn) {
                form.put("draw_spacecraft", true);
            }
            return form;
        }
    }

    /**
     * The cases of the {@link Sweep}.
     *
     * @param match a regular expression that must be found in a case's name
     * @param sample at most so many of those are flown, evenly spread
     */
    record Cases(String match, int sample) implements Order {
        @Override
        public Map<String, @Nullable Object> json() {
            return JsonForms.object(
                    "sweep", true, "match", match, "sample", sample == Integer.MAX_VALUE ? null : sample);
        }
    }

    /** Returns the form that the results and the summary have. */
    Map<String, @Nullable Object> json();
}
