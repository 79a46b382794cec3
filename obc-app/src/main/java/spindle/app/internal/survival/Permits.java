package spindle.app.internal.survival;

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
        /** The payload's modes, and with them the coils. */
        PAYLOAD,
        /** Without this permit the wheels are brought to rest and switched off. */
        WHEELS,
        /** Without this one they are not even spoken to. */
        WHEEL_BUSES,
        TRANSMITTER
    }

    private record Need(String words, BooleanSupplier met, Set<Load> loads) {}

    private final List<Need> needs = new ArrayList<>();

    /** The words say what the loads need, as in {@code a charged battery}. */
    public void require(String words, BooleanSupplier met, Load... loads) {
        needs.add(new Need(words, met, EnumSet.copyOf(List.of(loads))));
    }

    public boolean allows(Load load) {
        return unmet(load) == null;
    }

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
