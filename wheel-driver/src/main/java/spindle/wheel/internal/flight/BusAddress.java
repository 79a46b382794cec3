package spindle.wheel.internal.flight;

import spindle.wheel.internal.icd.Straps;

/** A place where a wheel may answer. */
record BusAddress(FlightBus bus, int address) {
    @Override
    public String toString() {
        return Straps.hex(address) + " on " + bus.settings().port();
    }
}
