package spindle.wheel.internal.flight;

/** A place where a wheel may answer. */
record Seat(FlightBus bus, int address) {
    @Override
    public String toString() {
        return Straps.hex(address) + " on " + bus.settings().port();
    }
}
