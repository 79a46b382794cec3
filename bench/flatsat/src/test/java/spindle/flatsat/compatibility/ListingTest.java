package spindle.flatsat.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ListingTest {
    private final Listing today = new Listing();

    @Test
    void anAdditionPassesAndARemovalIsNamed() {
        today.offers("obc sim --seed");
        today.offers("obc sim --fast");

        assertThat(today.breaches(List.of("obc sim --seed", "obc sim --json")))
                .containsExactly("removed or changed: obc sim --json");
    }

    @Test
    void aRequirementMayBeDroppedOrComeWithANewSubjectButMayNotBeAddedToAReleasedOne() {
        today.requires("obc sim", "--seed");
        today.requires("obc new", "DIR");

        assertThat(today.breaches(List.of("obc sim", "obc sim requires --out")))
                .containsExactly("newly required: obc sim requires --seed");
    }
}
