package spindle.ground.internal.alarm;

import com.fasterxml.jackson.databind.JsonNode;

/** When the spacecraft made a record or an event, by its own clock. */
record Moment(long epoch, double seconds) {
    static Moment of(JsonNode message) {
        return new Moment(
                message.path("epoch").asLong(-1), message.path("seconds").asDouble());
    }

    /** Returns how many seconds this is after another, which is infinite across a restart. */
    double after(Moment other) {
        return epoch == other.epoch
                ? seconds - other.seconds
                : Math.copySign(Double.POSITIVE_INFINITY, (double) (epoch - other.epoch));
    }
}
