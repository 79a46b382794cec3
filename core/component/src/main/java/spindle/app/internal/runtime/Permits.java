package spindle.app.internal.runtime;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What may run now. Each task that has a reason to keep something off states it here once. */
public final class Permits {
    /** Something that can be kept off. */
    public enum Load {
        /** The payload's modes. What keeps them off keeps the coils off too. */
        PAYLOAD,
        COILS,
        /** Without this permit the wheels are brought to rest and switched off. */
        WHEELS,
        /** Without this one they are not even spoken to. */
        WHEEL_BUSES,
        TRANSMITTER,
        /** Detumbling and pointing after their deadline. While this is allowed, the other loads' needs can be waived. */
        ATTITUDE_RECOVERY
    }

    private record Need(String words, BooleanSupplier met, Set<Load> loads) {}

    private final List<Need> needs = new ArrayList<>();
    private final Set<Load> waived = EnumSet.noneOf(Load.class);

    /** The words say what the loads need, as in {@code a charged battery}. */
    public void require(String words, BooleanSupplier met, Load... loads) {
        Set<Load> all = EnumSet.copyOf(List.of(loads));
        if (all.contains(Load.PAYLOAD)) {
            all.add(Load.COILS);
        }
        needs.add(new Need(words, met, all));
    }

    /** Lets a load run although a need of it is not met, or ends that. */
    public void waive(Load load, boolean on) {
        if (on) {
            waived.add(load);
        } else {
            waived.remove(load);
        }
    }

    public boolean allows(Load load) {
        return unmet(load) == null || (waived.contains(load) && unmet(Load.ATTITUDE_RECOVERY) == null);
    }

    /** Returns a need that is not met, whether or not it is waived. */
    public Optional<String> lacking(Load load) {
        return Optional.ofNullable(unmet(load));
    }

    private @Nullable String unmet(Load load) {
        for (int i = 0; i < needs.size(); i++) {
            Need need = needs.get(i);
            if (need.loads().contains(load) && !need.met().getAsBoolean()) {
                return need.words();
            }
        }
        return null;
    }
}
