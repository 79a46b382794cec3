package spindle.settings.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that someone probably meant. */
public final class Spelling {
    private static final int LONGEST = 80;

    private Spelling() {}

    /** Returns the known word that takes the fewest edits, unless even that one is mostly different. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        if (word.length() > LONGEST) {
            return Optional.empty();
        }
        String typed = word.toLowerCase(Locale.ROOT);
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String each : known) {
            String other = each.toLowerCase(Locale.ROOT);
            int edits = edits(typed, other);
            boolean shortened = Math.min(typed.length(), other.length()) >= 3
                    && (other.startsWith(typed) || typed.startsWith(other));
            if (edits < least && (shortened || edits <= Math.max(1, Math.max(typed.length(), other.length()) / 3))) {
                best = each;
                least = edits;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Counts insertions, deletions, changes and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
