package mission;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import spindle.app.Extension;
import spindle.app.Key;
import spindle.app.Load;
import spindle.app.Obc;
import spindle.app.Pin;
import spindle.app.Settings;

/** A thermostat for the payload. It warns when the heater is on and the payload does not get warmer. */
public final class Heater implements Extension {
    @Settings("heater")
    record Config(
            Pin pin,

            @Key(doc = "The heater goes on below this temperature", fallback = "5", min = -20, max = 45)
            double targetC,

            @Key(doc = "The heater goes off this far above the target", fallback = "2", min = 0.1, max = 10)
            double bandC) {}

    private static final int CHECK_AFTER_SECONDS = 60;
    private static final double LEAST_RISE_C = 0.5;

    private long secondsOn;
    private double startC;

    @Override
    public void install(Obc obc) {
        if (!obc.configured(Config.class)) {
            return;
        }
        Supplier<Config> config = obc.settings(Config.class);
        Load heater = obc.load("heater", config.get().pin());
        DoubleSupplier temperature = obc.reader("payload.temp_c");
        Consumer<String> noEffect = obc.warning("heater.no_effect", "The heater is on, and gives no heat");
        obc.countChannel("heater.on_s", "For how many seconds the heater has been on without a break", () -> secondsOn);

        obc.task("heater", Duration.ofSeconds(1), () -> {
            double nowC = temperature.getAsDouble();
            double limitC =
                    config.get().targetC() + (heater.isOn() ? config.get().bandC() : 0);
            // An invalid temperature is NaN, so the comparison is false and the heater goes off.
            heater.set(nowC < limitC);

            secondsOn = heater.isOn() ? secondsOn + 1 : 0;
            if (secondsOn == 1) {
                startC = nowC;
            } else if (secondsOn == CHECK_AFTER_SECONDS && nowC - startC < LEAST_RISE_C) {
                noEffect.accept(
                        "the payload is no warmer after " + CHECK_AFTER_SECONDS + " s; check the heater's wires");
            }
        });
    }
}
