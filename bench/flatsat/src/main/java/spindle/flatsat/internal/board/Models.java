package spindle.flatsat.internal.board;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.DriverConfig;
import spindle.board.internal.ServiceScan;
import spindle.flatsat.Model;
import spindle.flatsat.World;

/** Installs the models on a board, and holds what they declare. */
public final class Models {
    /** A fault that a model has declared. Its limits are NaN if it takes no number. */
    public record Declared(double min, double max, double fallback, DoubleConsumer inject, Runnable heal) {}

    final SimulatedBoard board;
    final Configuration configuration;
    final List<DoubleConsumer> steps = new ArrayList<>();
    final Map<String, DoubleSupplier> truth = new LinkedHashMap<>();
    final Map<String, Declared> faults = new LinkedHashMap<>();

    public Models(SimulatedBoard board, Configuration configuration) {
        this.board = board;
        this.configuration = configuration;
    }

    /** Installs every model that has no driver. */
    public void installFreeStanding(World world) throws IOException {
        for (Model model : scan()) {
            if (model.driver().isEmpty()) {
                install(model, new Installation(this, "", null, world, () -> false));
            }
        }
    }

    /** Installs the chip behind a device's driver. It does not answer while it is missing. */
    public void installChip(String table, DriverConfig driver, World world, BooleanSupplier missing)
            throws IOException {
        Model model = scan().stream()
                .filter(each ->
                        each.driver().filter(driver.name()::equalsIgnoreCase).isPresent())
                .findFirst()
                .orElseThrow(() -> new IOException(table + ".driver is \"" + driver.name()
                        + "\", which has no model to simulate it with; add a spindle.flatsat.Model of that name,"
                        + " or set " + table + ".driver=sim"));
        install(model, new Installation(this, table, driver, new MountedWorld(world, driver.axes()), missing));
    }

    public void step(double seconds) {
        for (DoubleConsumer step : steps) {
            step.accept(seconds);
        }
    }

    public Map<String, DoubleSupplier> truth() {
        return Collections.unmodifiableMap(truth);
    }

    public Map<String, Declared> faults() {
        return Collections.unmodifiableMap(faults);
    }

    private static List<Model> scan() throws IOException {
        ServiceScan<Model> scan =
                ServiceScan.of(Model.class, model -> requireNonNull(model.driver(), "driver() returned null"));
        if (!scan.failures().isEmpty()) {
            throw new IOException("a model cannot be loaded: " + scan.failures().get(0));
        }
        return scan.found();
    }

    private static void install(Model model, Installation context) throws IOException {
        try {
            model.install(context);
        } catch (RuntimeException | LinkageError e) {
            throw new IOException("a model cannot be installed: " + ServiceScan.threw(model, e), e);
        }
    }
}
