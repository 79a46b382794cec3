package spindle.app.internal.coordination;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import spindle.redundancy.internal.SharedBus;
import spindle.wheel.internal.flight.BusMonitor;
import spindle.wheel.internal.flight.FlightBus;

/** A wheel bus, as the bus on which the computers hear each other. */
record SharedWheelBus(BusMonitor monitor) implements SharedBus {
    static SharedBus of(FlightBus bus) {
        return new SharedWheelBus(bus.watch());
    }

    @Override
    public void share(int node, BooleanSupplier mayDrive) {
        monitor.share(node, mayDrive);
    }

    @Override
    public void listen() {
        monitor.listen();
    }

    @Override
    public boolean call(long epoch) {
        return monitor.call(epoch);
    }

    @Override
    public boolean idle() {
        return monitor.idle();
    }

    @Override
    public boolean heard() {
        return monitor.heard();
    }

    @Override
    public @Nullable Call caller() {
        BusMonitor.Call call = monitor.caller();
        return call == null ? null : new Call(call.node(), call.epoch());
    }
}
