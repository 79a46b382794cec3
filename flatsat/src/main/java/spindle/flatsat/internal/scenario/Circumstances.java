package spindle.flatsat.internal.scenario;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import spindle.telemetry.internal.Event;

/** What has been done to the bench so far, for the rules that must allow for it. */
final class Circumstances implements Observer {
    private static final Pattern ONE_OFF = Pattern.compile(
            "(wheel-(reset|hang|seu|hall-skip)|power-cut|freeze|task-.*|replay|disk-damage|can-send)( .*)?");

    private final Map<String, Double> until = new HashMap<>();

    @Override
    public void event(double t, Event event) {
        String fault = String.valueOf(event.data().get("fault")).strip().toLowerCase(Locale.ROOT);
        switch (event.name()) {
            case "bench.fault" -> until.put(fault, ONE_OFF.matcher(fault).matches() ? t : Double.POSITIVE_INFINITY);
            case "bench.heal" ->
                until.replaceAll((other, end) -> subject(other).equals(subject(fault)) ? Math.min(t, end) : end);
            case "bench.brown_out" -> until.put("wheel-supply", t);
            case "command.done", "command.failed" ->
                until.put(
                        "command "
                                + String.valueOf(event.data().get("command"))
                                        .toLowerCase(Locale.ROOT)
                                        .split(" ", 2)[0],
                        t);
            default -> {}
        }
    }

    /** Returns whether something that begins so has been in force at or since a time. A command is {@code command} and its first word. */
    boolean since(double t, String... beginnings) {
        return until.entrySet().stream()
                .anyMatch(entry ->
                        entry.getValue() >= t && Arrays.stream(beginnings).anyMatch(entry.getKey()::startsWith));
    }

    boolean ever(String... beginnings) {
        return since(0, beginnings);
    }

    boolean lasting(String... beginnings) {
        return since(Double.POSITIVE_INFINITY, beginnings);
    }

    private static String subject(String fault) {
        String[] words = fault.split("\\s+", -1);
        return words[0]
                + (words.length > 1 && fault.matches("(wheel|bus|coil|phase|release)-.*") ? " " + words[1] : "");
    }
}
