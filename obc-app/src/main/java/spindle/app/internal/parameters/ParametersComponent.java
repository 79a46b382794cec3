package spindle.app.internal.parameters;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.Services;

/** Declares the commands that change parameters. */
public final class ParametersComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        ParameterCommands.declare(services.dictionary(), services.parameters());
        SensorCommands.declare(services);
    }
}
