package spindle.app.internal.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import spindle.settings.internal.Section;
import spindle.wheel.WheelFamily;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.can.CanTransport;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.WheelSettings.Route;
import spindle.wheel.internal.icd.Straps;
import spindle.wheel.internal.nsp.Slip;

/** Reads where each wheel answers, and checks that against the wheels read before it. */
final class AddressPlan {
    private record Seat(String wheel, WheelFamily family, Route route, Section table) {}

    private final Map<String, BusSettings> buses;
    private final boolean allowClose;
    private final List<Seat> places = new ArrayList<>();

    AddressPlan(Map<String, BusSettings> buses, boolean allowClose) {
        this.buses = buses;
        this.allowClose = allowClose;
    }

    /** Reads an NSP address; three values are kept back (RW4 ICD 10.3). */
    static int address(Section table, String key) {
        int address = table.address(key);
        if (table.sound(key) && (address == 0 || address == Slip.FEND || address == Slip.FESC)) {
            table.fault(key, "cannot be " + Straps.hex(address) + ", which NSP reserves");
        }
        return address;
    }

    /** Reads {@code bus} and {@code address} from a table, which is the wheel's own or its backup. */
    Route place(Section wheel, Section table, WheelModel model) {
        int address = address(table, "address");
        if (buses.isEmpty()) {
            String name = table.text("bus");
            if (table.sound("bus")) {
                table.fault("bus", "names a bus, but there is none; add a [bus.NAME] table with its port");
            }
            return new Route(name, address);
        }
        BusSettings bus = table.choice("bus", buses);
        Seat place = new Seat(wheel.name(), model.family(), new Route(bus.name(), address), table);
        if (table.sound("bus") && table.sound("address")) {
            if (bus.link() == BusSettings.Link.CAN
                    && wheel.sound("model")
                    && (model.family() != WheelFamily.RW3 || !CanTransport.reaches(address))) {
                table.fault("bus", "is a CAN bus, which takes only an RW3 at an address up to 0x7F");
            } else if (address == bus.hostAddress()) {
                table.fault("address", "is the flight computer's own address on bus " + bus.name());
            }
            List<Seat> neighbours = places.stream()
                    .filter(other -> other.route().bus().equals(bus.name()))
                    .toList();
            neighbours.forEach(other -> checkDistinct(place, other));
            if (wheel.sound("model")) {
                neighbours.forEach(other -> checkStraps(place, other));
            }
            places.add(place);
        }
        return place.route();
    }

    private static void checkDistinct(Seat place, Seat other) {
        if (!place.table().sound("address")) {
            return;
        }
        if (place.wheel().equals(other.wheel())) {
            place.table().fault("bus", "is the wheel's usual bus; a backup needs another");
        } else if (place.route().address() == other.route().address()) {
            String clash = Straps.hex(place.route().address()) + " is a duplicate: wheel " + other.wheel()
                    + " has that address on the same bus (" + other.table().place("address") + ")";
            place.table().fault("address", clash);
        }
    }

    private void checkStraps(Seat place, Seat other) {
        Section table = place.table();
        if (place.family() != other.family() || !table.sound("address") || !table.sound("bus")) {
            return;
        }
        int address = place.route().address();
        int theirs = other.route().address();
        String beside = "is too close to the address of wheel " + other.wheel() + ": ";
        if (place.family() == WheelFamily.RW4) {
            Straps.rw4Hazard(address, theirs).ifPresent(hazard -> {
                if (allowClose) {
                    table.warn("address", beside + hazard);
                } else {
                    table.fault("address", beside + hazard + " (wheels.allow_close_addresses = true accepts the risk)");
                }
            });
        } else {
            Straps.rw3Hazard(address, theirs).ifPresent(hazard -> table.warn("address", hazard));
            Straps.rw3Hazard(theirs, address).ifPresent(hazard -> other.table().warn("address", hazard));
        }
    }
}
