import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import spindle.app.Extension;
import spindle.app.Obc;

public class Heater implements Extension {
    private double targetC = 0;
    private boolean on;

    @Override
    public void install(Obc obc) {
        DoubleSupplier temperature = obc.reader("payload.temp_c");
        DoubleSupplier band = obc.parameter("heater_band_c", 2);
        Consumer<String> switched = obc.event("heater.switched", "The heater went on or off");

        obc.channel("heater.duty", "", "1 while the heater is on", () -> on ? 1 : 0);

        obc.command("heater target", "Sets the temperature to hold")
                .number("CELSIUS", "C", -20, 40)
                .runs(arguments -> {
                    targetC = arguments.number("CELSIUS");
                    return "holding " + targetC + " C";
                });

        obc.task("heater", Duration.ofSeconds(1), () -> {
            // An invalid temperature is NaN, so this is false and the heater goes off.
            boolean wanted = temperature.getAsDouble() < targetC + (on ? band.getAsDouble() : 0);
            if (wanted != on) {
                on = wanted;
                switched.accept(on ? "on" : "off");
            }
        });
    }
}
