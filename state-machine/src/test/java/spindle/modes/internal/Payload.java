package spindle.modes.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The built-in table, run in a situation that the test sets. */
final class Payload implements Situation, PayloadMachine.Listener {
    final Map<Quantity, Double> values = new EnumMap<>(Map.of(
            Quantity.BATTERY,
            11.0,
            Quantity.TEMPERATURE,
            20.0,
            Quantity.RATE,
            9.0,
            Quantity.FIELD,
            3e-5,
            Quantity.LOG,
            100.0));
    final List<String> log = new ArrayList<>();
    final List<String> hooks = new ArrayList<>();
    final PayloadMachine machine = new PayloadMachine(
            PayloadTable.specs().stream().map(ModeRow::of).toList(), Duration.ofMinutes(10), this, this, 0);
    Optional<String> hold = Optional.empty();
    Action lacking;
    long nanos;

    /** Sets values written as {@code BATTERY=9.4 RATE=NaN}. */
    Payload set(String text) {
        for (String pair : text.split(" +", -1)) {
            values.put(Quantity.valueOf(pair.split("=", -1)[0]), Double.valueOf(pair.split("=", -1)[1]));
        }
        return this;
    }

    Payload command(String mode) {
        machine.command(mode, nanos);
        return this;
    }

    Payload run(double seconds) {
        for (long i = 0; i < Math.round(seconds * 5); i++) {
            nanos += 200_000_000;
            machine.step(nanos);
        }
        return this;
    }

    String mode() {
        return machine.current().name();
    }

    @Override
    public double value(Quantity quantity) {
        return values.get(quantity);
    }

    @Override
    public boolean measures(Quantity quantity) {
        return values.containsKey(quantity);
    }

    @Override
    public Optional<String> lacks(Action action) {
        return action == lacking ? Optional.of("coils") : Optional.empty();
    }

    @Override
    public Optional<String> hold() {
        return hold;
    }

    @Override
    public void changed(ModeRow from, ModeRow to, String reason) {
        log.add(nanos / 1_000_000_000 + " " + to.name() + " (" + reason + ")");
    }

    @Override
    public void waiting(ModeRow mode, String obstacle) {
        log.add(nanos / 1_000_000_000 + " " + mode.name() + " needs " + obstacle);
    }

    @Override
    public void hook(ModeRow mode, List<String> commands) {
        hooks.addAll(commands);
    }
}
