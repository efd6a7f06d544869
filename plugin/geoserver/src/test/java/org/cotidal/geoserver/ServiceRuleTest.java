package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceRuleTest {
    private static final List<ServiceRule> RULES = List.of(
            new ServiceRule("wcs", "*", Set.of("ADMIN")),
            new ServiceRule("wcs", "DescribeCoverage", Set.of("*")),
            new ServiceRule("wcs", "GetCoverage", Set.of("SURVEYOR", "PILOT")));

    @ParameterizedTest
    @CsvSource({
        "WCS, GetCoverage, PILOT, true",
        "WCS, GetCoverage, ADMIN, false",
        "WCS, GetCapabilities, ADMIN, true",
        "WCS, GetCapabilities, PILOT, false",
        "WCS, DescribeCoverage, ROLE_ANONYMOUS, true",
        "WMS, GetFeatureInfo, ROLE_ANONYMOUS, true"
    })
    void theMostSpecificRuleDecides(String service, String operation, String role, boolean allowed) {
        assertThat(ServiceRule.allow(RULES, service, operation, Set.of(role))).isEqualTo(allowed);
    }
}
