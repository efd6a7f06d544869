package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import org.cotidal.processes.TidesProcessFactory;
import org.junit.jupiter.api.Test;

class RequestsTest {
    @Test
    void everyProcessHasASampleRequest() {
        assertThat(Checkout.REQUESTS.toFile().list())
                .containsExactlyInAnyOrderElementsOf(new TidesProcessFactory()
                        .getNames().stream()
                                .map(name -> name.getLocalPart() + ".xml")
                                .toList());
    }
}
