package spindle.app.internal.mqtt;

import java.util.function.BooleanSupplier;
import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.CommandUplink;
import spindle.app.internal.port.Downlink;
import spindle.app.internal.runtime.Permits;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

/** Opens the link to the broker, if there is one, once this computer is in control. */
public final class MqttComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);

        Downlink downlink = obc.require(Downlink.class);
        CommandUplink uplink = obc.require(CommandUplink.class);
        BooleanSupplier muted =
                () -> services.config().mqttOverRadio() && !services.permits().allows(Permits.Load.TRANSMITTER);
        services.hooks()
                .inControl
                .add(() -> obc.require(Platform.class)
                        .link(Json.bytes(JsonForms.of(services.dictionary())), uplink.receiver())
                        .ifPresent(link -> downlink.connect("mqtt", link, muted)));
    }
}
