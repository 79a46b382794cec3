package spindle.ground.internal.sequence;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import spindle.app.internal.dispatch.Sequence;
import spindle.ground.internal.orbit.PassPredictor;

/** Flies a sequence on a simulated copy of the spacecraft. The bench provides it, since the station has no simulator. */
public interface Simulator {
    /**
     * A sequence that has passed its check, and the spacecraft as the station last knew it.
     *
     * @param health the last health record, or an object with no fields
     * @param overrides the parameters that differ from the configuration, as TOML
     */
    record Request(
            String name,
            String text,
            Sequence sequence,
            JsonNode health,
            Map<String, String> overrides,
            PassPredictor orbit) {}

    /**
     * What happened.
     *
     * @param problems why it did not go well, which is empty if it did
     * @param events each with {@code t}, the seconds since the sequence was started
     * @param report the simulator's page of plots, as HTML
     */
    record Result(List<String> problems, double simulatedSeconds, List<JsonNode> events, String report) {}

    /**
     * Runs the sequence in virtual time, which can take a minute.
     *
     * @throws IllegalArgumentException if it cannot be simulated
     */
    Result rehearse(Request request) throws IOException;
}
