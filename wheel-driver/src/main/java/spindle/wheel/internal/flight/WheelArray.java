package spindle.wheel.internal.flight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import spindle.board.OutputPin;
import spindle.board.internal.Worker;

/** All the wheels, their buses and their power switches. No call blocks, except for the actions of {@link #lastHolds}. */
public final class WheelArray {
    private final List<FlightBus> buses;
    private final List<FlightWheel> wheels = new ArrayList<>();
    private final List<FlightWheel> view = Collections.unmodifiableList(wheels);
    private final WheelListener listener;
    private final Worker switching;
    private final Runnable workSwitches = this::workSwitches;
    private long tick;
    private long tickNanos;

    /** The switches are those of the wheels that have one, by the wheel's name. */
    public WheelArray(
            List<FlightBus> buses,
            List<WheelSettings> settings,
            CycleSettings cycles,
            Map<String, OutputPin> switches,
            Worker switching,
            WheelListener listener,
            long nowNanos) {
        this.buses = List.copyOf(buses);
        this.listener = listener;
        this.switching = switching;
        for (WheelSettings wheel : settings) {
            AddressSearch search = new AddressSearch(wheel, settings, name -> bus(buses, name), view, listener);
            wheels.add(new FlightWheel(wheel, cycles, search, switches.get(wheel.name()), listener, nowNanos));
        }
    }

    public List<FlightBus> buses() {
        return buses;
    }

    public List<FlightWheel> wheels() {
        return view;
    }

    /** Begins a period, and does what {@link #poll} does. */
    public boolean launch(long nowNanos) {
        for (int i = 0; i < buses.size(); i++) {
            if (buses.get(i).behind(tick)) {
                buses.get(i).countSkip();
            }
        }
        tick++;
        tickNanos = nowNanos;
        return poll(nowNanos);
    }

    /**
     * Takes in the results of the cycles that have ended, and starts this period's cycle on each bus that has had none.
     *
     * @return whether a bus is still busy with an earlier period, so that this is worth calling again soon
     */
    public boolean poll(long nowNanos) {
        for (int i = 0; i < buses.size(); i++) {
            buses.get(i).collect(listener);
        }
        for (int i = 0; i < wheels.size(); i++) {
            wheels.get(i).plan(tick, nowNanos);
        }
        if (switching.idle() && planSwitches(nowNanos)) {
            switching.start(workSwitches);
        }
        boolean behind = false;
        for (int i = 0; i < buses.size(); i++) {
            buses.get(i).launch(tick, nowNanos, nowNanos - tickNanos);
            behind |= buses.get(i).behind(tick) || buses.get(i).heldUp();
        }
        return behind;
    }

    /** Tries once to make each wheel hold its speed, while no cycles are launched. Any thread may call this. */
    public void holdSpeeds() {
        buses.forEach(bus -> bus.hold(view));
    }

    /**
     * Returns, for each bus, what leaves its wheels holding their speeds and ends its cycles for good. Each blocks, and
     * any thread may run it.
     */
    public List<Runnable> lastHolds() {
        return buses.stream().<Runnable>map(bus -> () -> bus.holdForGood(view)).toList();
    }

    private boolean planSwitches(long nowNanos) {
        boolean any = false;
        for (int i = 0; i < wheels.size(); i++) {
            PowerSwitch power = wheels.get(i).power;
            if (power != null) {
                power.absorb(wheels.get(i).settings().name(), listener);
                any |= power.plan(nowNanos);
            }
        }
        return any;
    }

    private void workSwitches() {
        for (FlightWheel wheel : wheels) {
            if (wheel.power != null) {
                wheel.power.work();
            }
        }
    }

    private static FlightBus bus(List<FlightBus> buses, String name) {
        return buses.stream()
                .filter(bus -> bus.settings().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no bus " + name));
    }
}
