package spindle.wheel.internal.flight;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import spindle.wheel.internal.icd.Straps;

/**
 * Where one wheel is, and the search for it when it is not there.
 *
 * <p>Probes alternate between its own places, one on each of its buses, and the places that a broken address strap would
 * move it to. A wheel found at one of those is adopted only if it can be no other.
 */
final class AddressSearch {
    private final WheelSettings settings;
    private final List<FlightWheel> all;
    private final WheelListener listener;
    private final boolean alone;
    private final List<BusAddress> places = new ArrayList<>();
    private volatile BusAddress place;
    private int ownCursor;
    private int otherCursor;
    private boolean ownNext;
    private long serial = WheelTransaction.NO_SERIAL;
    private @Nullable BusAddress found;
    private boolean ambiguous;
    private boolean ambiguityTold;
    private boolean lapped;

    /** The list is that of all the wheels, which may still be growing. */
    AddressSearch(
            WheelSettings settings,
            List<WheelSettings> configured,
            Function<String, FlightBus> buses,
            List<FlightWheel> all,
            WheelListener listener) {
        this.settings = settings;
        this.all = all;
        this.listener = listener;
        alone = settings.routes().size() == 1
                && configured.stream()
                                .flatMap(other -> other.routes().stream())
                                .filter(route -> route.bus()
                                        .equals(settings.routes().get(0).bus()))
                                .count()
                        == 1;
        for (WheelSettings.Route route : settings.routes()) {
            FlightBus bus = buses.apply(route.bus());
            places.add(new BusAddress(bus, route.address()));
            for (int address : Straps.neighbours(settings.model().family(), route.address())) {
                boolean taken = address == bus.settings().hostAddress()
                        || configured.stream()
                                .flatMap(other -> other.routes().stream())
                                .anyMatch(other ->
                                        other.bus().equals(route.bus()) && sameStraps(other.address(), address));
                if (!taken) {
                    places.add(new BusAddress(bus, address));
                }
            }
        }
        place = places.get(0);
    }

    /** Returns whether the wheel is wired to one bus, which no other wheel is wired to. */
    boolean aloneOnItsBus() {
        return alone;
    }

    /** Returns where the wheel last answered, or is configured to. */
    BusAddress place() {
        return place;
    }

    /** Returns the address that reaches the wheel over a bus, if it is wired to that one. Any thread may ask. */
    OptionalInt addressOn(FlightBus bus) {
        BusAddress last = place;
        return last.bus() == bus
                ? OptionalInt.of(last.address())
                : settings.routes().stream()
                        .filter(route -> route.bus().equals(bus.settings().name()))
                        .mapToInt(WheelSettings.Route::address)
                        .findFirst();
    }

    void learnSerial(long number) {
        serial = number;
    }

    /** Begins again, with the backup bus first if there is one. */
    void begin() {
        ownCursor = places.indexOf(place);
        otherCursor = -1;
        ownNext = true;
        found = null;
        ambiguous = false;
        ambiguityTold = false;
        lapped = false;
    }

    /** Returns whether every place has been tried since the search began. */
    boolean lapped() {
        return lapped;
    }

    /** Returns the place to probe next. */
    BusAddress next() {
        if (!ownNext) {
            while (++otherCursor < places.size()) {
                if (!isOwn(places.get(otherCursor)) && !isAnothers(places.get(otherCursor))) {
                    ownNext = true;
                    return places.get(otherCursor);
                }
            }
            endLap();
        }
        ownNext = false;
        do {
            ownCursor = (ownCursor + 1) % places.size();
        } while (!isOwn(places.get(ownCursor)));
        return places.get(ownCursor);
    }

    /** Takes an answer to a probe, and returns whether the wheel is found. */
    boolean answered(BusAddress where, long itsSerial) {
        if (isOwn(where)) {
            if (where.bus() != place.bus()) {
                listener.news(
                        WheelEvent.MOVED,
                        settings.name(),
                        "it answers on bus " + where.bus().settings().name() + ", at " + where);
            }
            place = where;
            return true;
        }
        if (couldBe(where, itsSerial) && !isAnothers(where)) {
            for (FlightWheel other : all) {
                AddressSearch theirs = other.contact.search;
                ambiguous |= theirs != this && !other.contact.answering() && theirs.couldBe(where, itsSerial);
            }
            ambiguous |= found != null && !sameStraps(found.address(), where.address());
            found = found == null ? where : found;
        }
        return false;
    }

    private void endLap() {
        if (found != null && !ambiguous && !isAnothers(found)) {
            listener.news(
                    WheelEvent.MOVED,
                    settings.name(),
                    "it answers at " + found + " instead of " + Straps.hex(place.address())
                            + ", so an address strap has changed");
            place = found;
            ownCursor = places.indexOf(place) - 1;
        } else if (found != null && ambiguous && !ambiguityTold) {
            ambiguityTold = true;
            listener.news(
                    WheelEvent.AMBIGUOUS,
                    settings.name(),
                    "a wheel answers at " + found + ", but it could be a different wheel, so it is not used");
        }
        otherCursor = -1;
        found = null;
        ambiguous = false;
        lapped = true;
    }

    private boolean couldBe(BusAddress where, long itsSerial) {
        return places.contains(where)
                && (serial == WheelTransaction.NO_SERIAL
                        || itsSerial == WheelTransaction.NO_SERIAL
                        || serial == itsSerial);
    }

    private boolean isOwn(BusAddress other) {
        return sameStraps(other.address(), place.address()) || (isConfigured(other) && isConfigured(place));
    }

    private boolean isConfigured(BusAddress where) {
        for (int i = 0; i < settings.routes().size(); i++) {
            WheelSettings.Route route = settings.routes().get(i);
            if (route.address() == where.address()
                    && route.bus().equals(where.bus().settings().name())) {
                return true;
            }
        }
        return false;
    }

    private boolean isAnothers(BusAddress where) {
        for (int i = 0; i < all.size(); i++) {
            AddressSearch theirs = all.get(i).contact.search;
            if (theirs != this && theirs.places.contains(where) && theirs.isOwn(where)) {
                return true;
            }
        }
        return false;
    }

    private boolean sameStraps(int address, int other) {
        return Straps.same(settings.model().family(), address, other);
    }
}
