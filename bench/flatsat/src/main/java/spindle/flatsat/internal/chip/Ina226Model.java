package spindle.flatsat.internal.chip;

import com.google.auto.service.AutoService;
import java.util.Optional;
import spindle.flatsat.Model;
import spindle.flatsat.ModelContext;
import spindle.flatsat.RegisterChip;
import spindle.flatsat.World;

/** The INA226, with its shunt in the line to the loads. It measures only in its continuous mode. */
@AutoService(Model.class)
public final class Ina226Model implements Model {
    @Override
    public Optional<String> driver() {
        return Optional.of("ina226");
    }

    @Override
    public void install(ModelContext context) {
        World world = context.world();
        double ohms = context.number("battery.shunt_ohm", 0);
        RegisterChip chip = new RegisterChip(2) {
            @Override
            protected int get(int register) {
                return switch ((stored(0) & 7) == 7 ? register : -1) {
                    case 1 -> counts(ohms * world.loadWatts() / world.perfect().batteryVolts(), 2.5e-6);
                    case 2 -> counts(Math.max(0, world.measured().batteryVolts()), 1.25e-3);
                    default -> stored(register);
                };
            }
        };
        chip.preset(0, 0x4127);
        chip.preset(0xFE, 0x5449);
        chip.preset(0xFF, 0x2260);
        context.onI2c(chip);
    }
}
