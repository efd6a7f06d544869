package org.cotidal.engine.internal.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.observation.Station;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NewStationsTest {
    private static final Constituent M2 = Constituent.named("M2");
    private static final Constituent K1 = Constituent.named("K1");
    private static final Station BERGEN = gauge("Bergen", 5.3204, 0.454);

    private static Station gauge(String name, double lon, double amplitude) {
        return new Station(name, lon, 60.398, null, Double.NaN, Map.of(M2, Harmonic.polar(amplitude, 283.5, 0)));
    }

    @ParameterizedTest
    @CsvSource({
        "the same, Bergen, 5.3204, 0.454, 0, false",
        "renamed and rounded, BGO, 5.320, 0.45, 0, false",
        "placed to the minute, BERGEN, 5.3167, 0.454, 0, false",
        "revised, Bergen, 5.3204, 0.48, 0, true",
        "another record of the harbour, Bergen 1915, 5.3204, 0.48, 1, false",
        "a neighbour with the same tide, Laksevag, 5.30, 0.454, 1, false",
        "a namesake, Bergen, 4.7, 0.454, 1, false"
    })
    void aGaugeCountsOnce(String kind, String name, double lon, double amplitude, int added, boolean warned) {
        NewStations later = new NewStations(List.of(BERGEN), List.of(gauge(name, lon, amplitude)));
        NewStations together = new NewStations(List.of(), List.of(BERGEN, gauge(name, lon, amplitude)));

        assertThat(later.stations()).as(kind).hasSize(added);
        assertThat(later.summary().dropped().getOrDefault(DropCause.STATION_HELD.label(), 0L))
                .isEqualTo(1 - added);
        assertThat(later.summary().warnings()).hasSize(warned ? 1 : 0);
        assertThat(together.stations()).hasSize(1 + added).startsWith(BERGEN);
    }

    @Test
    void aKnownGaugeAddsOnlyTheWavesThatItLacked() {
        Map<Constituent, Harmonic> both =
                Map.of(M2, Harmonic.polar(0.454, 283.5, 0), K1, Harmonic.polar(0.034, 164, 0));

        NewStations more = new NewStations(
                List.of(BERGEN), List.of(new Station("Bergen", 5.3204, 60.398, null, Double.NaN, both)));

        assertThat(more.stations().get(0).constants()).containsOnlyKeys(K1);
    }

    @Test
    void twoPassesCountAtTheirCrossover() {
        Station rising = new Station("", 110, 12, 51, Double.NaN, BERGEN.constants());
        Station falling = new Station("", 110, 12, 114, Double.NaN, BERGEN.constants());

        assertThat(new NewStations(List.of(rising), List.of(rising, falling)).stations())
                .containsExactly(falling);
    }
}
