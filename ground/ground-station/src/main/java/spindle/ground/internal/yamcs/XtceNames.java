package spindle.ground.internal.yamcs;

import java.util.HashSet;
import java.util.Set;

/** Gives each thing a name of its own that XTCE allows, which has no dot or space. */
final class XtceNames {
    private final Set<String> taken = new HashSet<>();

    String claim(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9_]", "_");
        String free = plain;
        for (int n = 2; !taken.add(free); n++) {
            free = plain + "_" + n;
        }
        return free;
    }
}
