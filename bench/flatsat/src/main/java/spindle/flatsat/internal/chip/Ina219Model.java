package spindle.flatsat.internal.chip;

import com.google.auto.service.AutoService;
import java.util.Optional;
import spindle.flatsat.Model;
import spindle.flatsat.ModelContext;
import spindle.flatsat.RegisterChip;
import spindle.flatsat.World;

/** The INA219, with its shunt in the line to the loads. It measures only in its continuous mode. */
@AutoService(Model.class)
public final class Ina219Model implements Model {
    @Override
    public Optional<String> driver() {
        return Optional.of("ina219");
    }

    @Override
    public void install(ModelContext context) {
        World world = context.world();
        double ohms = context.number("battery.shunt_ohm", 0);
        RegisterChip chip = new RegisterChip(2) {
            @Override
            protected int get(int register) {
                int configuration = stored(0);
                double shuntFull = 0.04 * (1 << (configuration >> 11 & 3));
                double shunt = ohms * world.loadWatts() / world.perfect().batteryVolts();
                double bus = Math.min(world.measured().batteryVolts(), (configuration & 0x2000) != 0 ? 32 : 16);
                return switch ((configuration & 7) == 7 ? register : -1) {
                    case 1 -> counts(Math.max(-shuntFull, Math.min(shuntFull, shunt)), 10e-6);
                    case 2 -> counts(Math.max(0, bus), 4e-3) << 3 | 0x02;
                    default -> stored(register);
                };
            }
        };
        chip.preset(0, 0x399F);
        context.onI2c(chip);
    }
}
