package spindle.wheel.internal.icd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StrapsTest {
    @Test
    void theIcdsSetIsSafeAndEachOtherAddressIsOneWireFromIt() {
        List<Integer> safe = List.of(0x61, 0x62, 0x64, 0x67);
        for (int address = 0x60; address <= 0x67; address++) {
            int candidate = address;
            long hazards = safe.stream()
                    .filter(other -> other != candidate)
                    .filter(other -> Straps.rw4Hazard(candidate, other).isPresent())
                    .count();
            assertThat(hazards).isEqualTo(safe.contains(address) ? 0 : 3);
        }
    }

    @Test
    void theSafeSetIsNamedForTheSamePorts() {
        assertThat(Straps.rw4Hazard(0x53, 0x51).orElseThrow()).endsWith("0x51, 0x52, 0x54 and 0x57");
        assertThat(Straps.rw4Hazard(0x61, 0x51).orElseThrow()).contains("same address straps");
    }

    @Test
    void aSpecialOrderAddressHasNoStraps() {
        assertThat(Straps.rw4Hazard(0x20, 0x21)).isEmpty();
    }

    @Test
    void onlyTheRw3WithItsPinOpenIsAtRisk() {
        assertThat(Straps.rw3Hazard(0x34, 0x35)).isEmpty();
        assertThat(Straps.rw3Hazard(0x36, 0x33).orElseThrow()).contains("0x36", "pin open");
    }
}
