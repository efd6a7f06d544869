package org.cotidal.engine.internal.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.observation.Station;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuspectsTest {
    private static Station gauge(double lon, double lat, double amplitude) {
        return new Station("", lon, lat, null, Double.NaN, Map.of(Channel.M2, Harmonic.polar(amplitude, 10, 0)));
    }

    /** Among eight gauges with a tide of 3 cm, from 12 E, 55 N eastwards. */
    @ParameterizedTest
    @CsvSource({
        "55.2, 14, 0.03, swapped",
        "-14, 55.2, 0.03, other sign of longitude",
        "14, -55.2, 0.03, other sign of latitude",
        "14, 55.2, 3, centimetres",
        "-60, 20, 8.7, more than any on Earth",
        "14, 89, 0.03, pole",
        "14, 55.2, 0.4, ",
        "-60, 20, 0.4, "
    })
    void onlyASlipIsLeftOut(double lon, double lat, double amplitude, String reason) {
        Station odd = gauge(lon, lat, amplitude);
        List<Station> all = Stream.concat(
                        IntStream.range(0, 8).mapToObj(k -> gauge(12 + k / 2.0, 55, 0.03)), Stream.of(odd))
                .toList();

        Map<Station, String> suspects = Suspects.among(all);

        if (reason == null) {
            assertThat(suspects).isEmpty();
        } else {
            assertThat(suspects).containsOnlyKeys(odd);
            assertThat(suspects.get(odd)).contains(reason);
        }
    }
}
