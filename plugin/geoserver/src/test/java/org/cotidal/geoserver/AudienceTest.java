package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;

class AudienceTest {
    private static final Publication SEA = new Publication("sea", "tides");
    private static final Set<String> PILOTS = Set.of("PILOT");
    private static final Set<String> ALL = Set.of("PILOT", Audience.SIGNED_IN, Audience.ANONYMOUS);

    @Test
    void theSameOrFewerReadersGiveNoWarning() {
        assertThat(new Audience(ALL, ALL).widening(new Audience(ALL, ALL), SEA)).isEmpty();
        assertThat(new Audience(PILOTS, PILOTS).widening(new Audience(ALL, ALL), SEA))
                .isEmpty();
    }

    @Test
    void oneOpenLayerOrTheWholeModelIsWarnedOf() {
        assertThat(new Audience(ALL, PILOTS).widening(new Audience(PILOTS, PILOTS), SEA))
                .get()
                .asString()
                .contains("'sea'", "anyone", "tides.*.r");
        assertThat(new Audience(ALL, ALL).widening(new Audience(ALL, PILOTS), SEA))
                .isPresent();
    }

    @Test
    void onlyTheRolesThatGainedAreNamed() {
        Set<String> more = Set.of("PILOT", "SURVEYOR");

        assertThat(new Audience(more, more).widening(new Audience(PILOTS, PILOTS), SEA))
                .get()
                .asString()
                .contains("open to SURVEYOR.");
    }
}
