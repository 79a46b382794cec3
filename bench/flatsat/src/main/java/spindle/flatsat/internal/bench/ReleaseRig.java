package spindle.flatsat.internal.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import spindle.app.internal.config.DeploymentConfig;
import spindle.board.internal.ReleaseBus;
import spindle.flatsat.internal.physics.Plant;
import spindle.modes.internal.Deployment;

/** Burn wires and their sensors, behind buses whose outputs are ORed. They have a supply of their own. */
public final class ReleaseRig {
    /** A wire parts when it has been on for this long. */
    public static final double PARTS_AFTER_SECONDS = 3;

    private static final double WATTS_EACH = 6;

    final class Bus implements ReleaseBus {
        int outputs;
        boolean dead;
        boolean latches;
        int high;
        int low;
        /** The time until the device switches its outputs off by itself. */
        double limitSeconds = Double.POSITIVE_INFINITY;

        @Override
        public void burn(int mask) throws IOException {
            onBurn.run();
            answer();
            if (latches && (outputs & ~mask) != 0) {
                throw new IOException("the simulated device does not take the write");
            }
            outputs = mask;
        }

        @Override
        public int sense() throws IOException {
            answer();
            return (released | high) & ~low;
        }

        @Override
        public void reset() {
            outputs = 0;
        }

        private void answer() throws IOException {
            if (dead) {
                throw new IOException("the simulated device does not answer");
            }
        }
    }

    private final List<String> items;
    private final Map<String, Bus> buses = new LinkedHashMap<>();
    private final double[] hotSeconds;
    private final Runnable onBurn;
    private int wings;
    private int released;
    private int jammed;

    ReleaseRig(DeploymentConfig config, Runnable onBurn) {
        this.onBurn = onBurn;
        items = config.settings().map(Deployment.Settings::items).orElse(List.of());
        hotSeconds = new double[items.size()];
        config.buses().keySet().forEach(name -> buses.put(name, new Bus()));
        for (int i = 0; i < items.size(); i++) {
            wings |= items.get(i).matches("(?i).*(panel|wing).*") ? 1 << i : 0;
        }
    }

    /** Returns the items' names; the first is bit 0. */
    public List<String> items() {
        return items;
    }

    /** Returns whether an item with "panel" or "wing" in its name is still held. */
    boolean wingsStowed() {
        return (wings & ~released) != 0;
    }

    public int burning() {
        int mask = 0;
        for (Bus bus : buses.values()) {
            mask |= bus.outputs;
        }
        return mask;
    }

    public int released() {
        return released;
    }

    /** Lets every item go, for a run that begins after the deployment. */
    public void releaseAll() {
        released = (1 << items().size()) - 1;
    }

    Bus bus(String name) {
        return Objects.requireNonNull(buses.get(name));
    }

    /** Moves on by a step, and returns the power drawn. A wire that is switched off cools at once. */
    double step() {
        int burning = burning();
        for (Bus bus : buses.values()) {
            bus.limitSeconds -= Plant.STEP_SECONDS;
            bus.outputs = bus.limitSeconds <= 0 && !bus.latches ? 0 : bus.outputs;
        }
        for (int i = 0; i < hotSeconds.length; i++) {
            hotSeconds[i] = (burning >>> i & 1) == 0 ? 0 : hotSeconds[i] + Plant.STEP_SECONDS;
            released |= hotSeconds[i] >= PARTS_AFTER_SECONDS ? 1 << i & ~jammed : 0;
        }
        return WATTS_EACH * Integer.bitCount(burning);
    }

    void offer(FaultCatalogue faults) {
        faults.add("release-dead", "BUS", words -> Fault.flag(bus(words), (bus, on) -> bus.dead = on));
        faults.add("release-latched", "BUS", words -> Fault.flag(bus(words), (bus, on) -> bus.latches = on));
        faults.add(
                "release-jammed", "ITEM", words -> Fault.flag(bit(words), (bit, on) -> jammed = with(jammed, bit, on)));
        faults.add("release-reads-released", "BUS ITEM", words -> {
            Bus bus = bus(words);
            return Fault.flag(bit(words), (bit, on) -> bus.high = with(bus.high, bit, on));
        });
        faults.add("release-reads-stowed", "BUS ITEM", words -> {
            Bus bus = bus(words);
            return Fault.flag(bit(words), (bit, on) -> bus.low = with(bus.low, bit, on));
        });
    }

    private Bus bus(Words words) {
        return Objects.requireNonNull(buses.get(words.choice(List.copyOf(buses.keySet()))));
    }

    private int bit(Words words) {
        return 1 << items.indexOf(words.choice(items));
    }

    private static int with(int mask, int bit, boolean set) {
        return set ? mask | bit : mask & ~bit;
    }
}
