package spindle.ground.internal.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import spindle.app.internal.dispatch.Sequence;
import spindle.ground.internal.command.FileTransfer;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.sequence.SequenceCheck;
import spindle.ground.internal.sequence.Simulator;
import spindle.ground.internal.station.GroundStation;
import spindle.ground.internal.station.ParameterTable;
import spindle.telemetry.internal.CommandRefusal;

/** The routes of the sequence editor. Neither of them sends anything to the spacecraft. */
final class SequenceApi {
    private final GroundStation station;
    private final Optional<Simulator> simulator;
    private final Semaphore rehearsal = new Semaphore(1);

    SequenceApi(GroundStation station, Optional<Simulator> simulator) {
        this.station = station;
        this.simulator = simulator;
    }

    /** Returns the steps, or the first problem and its line. */
    JsonNode check(String name, String text) {
        ObjectNode answer = Messages.object();
        try {
            ArrayNode steps = JsonNodeFactory.instance.arrayNode();
            for (Sequence.Step step : checked(name, text).steps()) {
                steps.addObject()
                        .put("line", step.line())
                        .put("utc", step.utc().map(Instant::toString).orElse(null))
                        .put("delay_s", step.delay().toMillis() / 1e3)
                        .put("command", step.command());
            }
            return answer.set("steps", steps);
        } catch (CommandRefusal | IllegalArgumentException e) {
            return answer.put("problem", e.getMessage())
                    .put("line", e instanceof Sequence.BadLine bad ? Integer.valueOf(bad.line) : null);
        }
    }

    JsonNode rehearse(String name, String text) throws IOException, Rejection {
        Simulator bench = simulator.orElseThrow(() -> new Rejection(
                409, "a rehearsal needs the spacecraft's configuration; start the station with --config FILE"));
        if (!rehearsal.tryAcquire()) {
            throw new Rejection(409, "another rehearsal is running; try again when it has ended");
        }
        try {
            ParameterTable parameters = new ParameterTable(station);
            Simulator.Result result = bench.rehearse(new Simulator.Request(
                    name, text, checked(name, text), parameters.health(), parameters.overrides(), station.passes()));
            ObjectNode answer = Messages.object()
                    .put("simulated_s", result.simulatedSeconds())
                    .put("report", result.report());
            result.problems().forEach(answer.putArray("problems")::add);
            answer.putArray("events").addAll(result.events());
            return answer;
        } catch (CommandRefusal e) {
            throw new Rejection(400, String.valueOf(e.getMessage()));
        } finally {
            rehearsal.release();
        }
    }

    private Sequence checked(String name, String text) throws CommandRefusal {
        return SequenceCheck.checked(
                FileTransfer.checkName(name),
                text,
                station.currentValues().dictionary(),
                station.passes().now());
    }
}
