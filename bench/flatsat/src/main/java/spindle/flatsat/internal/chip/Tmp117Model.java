package spindle.flatsat.internal.chip;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.util.Optional;
import spindle.flatsat.Model;
import spindle.flatsat.ModelContext;
import spindle.flatsat.RegisterChip;
import spindle.flatsat.World;

/** The TMP117, on the payload. It converts unless it is shut down. */
@AutoService(Model.class)
public final class Tmp117Model implements Model {
    private static final int NO_RESULT = 0x8000;
    private static final int SHUTDOWN = 0x0400;
    private static final int DATA_READY = 0x2000;

    private boolean stalled;

    @Override
    public Optional<String> driver() {
        return Optional.of("tmp117");
    }

    @Override
    public void install(ModelContext context) {
        World.Readings readings = context.world().measured();
        RegisterChip chip = new RegisterChip(2) {
            @Override
            protected int get(int register) throws IOException {
                boolean converting = (stored(1) & SHUTDOWN) == 0 && !stalled;
                if (converting) {
                    double celsius = readings.payloadCelsius();
                    set(0, Double.isNaN(celsius) ? NO_RESULT : counts(celsius, 7.8125e-3));
                }
                return stored(register) | (register == 1 && converting ? DATA_READY : 0);
            }
        };
        chip.preset(0, NO_RESULT);
        chip.preset(1, 0x0220);
        chip.preset(2, 0x6000);
        chip.preset(3, 0x8000);
        chip.preset(0x0F, 0x1117);
        context.onI2c(chip);
        context.fault("thermometer-stalled", () -> stalled = true, () -> stalled = false);
    }
}
