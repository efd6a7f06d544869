package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.observation.Station;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConstantsTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("constants"), text);
    }

    private Station only(String text, String... inputs) throws IOException {
        List<Station> stations = Read.stations(file(text), inputs);
        assertThat(stations).hasSize(1);
        return stations.get(0);
    }

    private static Harmonic assertWave(Station station, String wave, double amplitude, double phase) {
        Harmonic constants = station.constants().get(Constituent.named(wave));
        assertThat(constants.amplitude()).isCloseTo(amplitude, within(1e-9));
        assertThat(constants.phase()).isCloseTo(phase, within(0.01));
        return constants;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "constituent,amplitude,phase\nM2,0.5,120\n",
                "Name;Amplitude (cm);Phase (UTC+1)\nm2;50,0;148,984\n",
                "# Units: feet\nConstituent #\tName\tAmplitude\tPhase\n1\tM2\t1.640419947507\t120\n",
                "wave,amp,phase_local,phase_gmt\nM2,0.5,7,120\n",
                "id,M2_amp_cm,M2_phase_deg\nx,50,-240\n",
                "site,amplitude_M2,phase_M2 (rad)\nx,0.5,2.0943951\n",
                "{\"M2\": [0.5, 120]}",
                "{\"mean\": 1, \"constituents\": [{\"name\": \"M2\", \"amplitude\": 0.5, \"phase\": 120}]}",
                "{\"units\": \"feet\", \"HarmonicConstituents\": [{\"name\": \"M2\", \"amplitude\": 1.640419947507, \"phase_GMT\": 120, \"phase_local\": 7}]}"
            })
    void everyLayoutGivesMetresAndGreenwichPhases(String text) throws IOException {
        assertWave(only(text), "M2", 0.5, 120);
    }

    @Test
    void rijkswaterstaatsPhasesAreAnHoursSpeedLater() throws IOException {
        Station station = only(Samples.COMPONENTS);
        assertWave(station, "M2", 1.5, 60 - 28.984);
        assertWave(station, "LAM2", 0.05, 370 - 29.456);
        assertThat(station.mean()).isEqualTo(0.015);
        assertThatThrownBy(() -> only(Samples.COMPONENTS.replace("NCOM   2", "NCOM   3")))
                .hasMessageContaining("cut short");
    }

    /** Foreman's Sa has the argument h - p', and p' is 282.94 degrees. */
    @Test
    void foremansSaIsTurnedToOurArgumentAndHisIntervalsToErrors() throws IOException {
        Station station = only(Samples.FOREMAN);
        assertWave(station, "Sa", 0.1, 100 + 282.94 - 360);
        assertThat(assertWave(station, "M2", 0.49, 77.7).error()).isCloseTo(0.02, within(1e-12));
        assertThat(station.mean()).isEqualTo(1.98);
        try (Observations observations = Read.open(file(Samples.FOREMAN))) {
            assertThat(String.join(" ", observations.summary().warnings()))
                    .contains("left out: XYZ9", "The phases of Sa were turned");
        }
    }

    @Test
    void theAntarcticDatabaseHasLatitudeFirstAndCentimetres() throws IOException {
        Station station = only(Samples.ANTARCTIC);
        assertWave(station, "M2", 0.605, 61.5);
        assertThat(station)
                .extracting(Station::name, Station::lon, Station::lat)
                .containsExactly("Test Shelf", -60.0, -70.5);
        assertThat(station.constants()).hasSize(7);
    }

    @Test
    void aNeapsStationHasItsMeanAboveChartDatumAndItsMakersArguments() throws IOException {
        Station station = only(Samples.NEAPS);
        assertWave(station, "M1", 0.01, 100);
        assertThat(station.mean()).isEqualTo(1.5);
    }

    @Test
    void pointsKeepTheirPassMeanErrorsAndConventions() throws IOException {
        Station point = only(Samples.POINTS);
        assertThat(assertWave(point, "M2", 0.48, 163).error()).isEqualTo(0.005);
        assertThat(point)
                .extracting(Station::name, Station::lon, Station::pass, Station::mean)
                .containsExactly("43-1", -169.5, 43, -36.5);
        try (Observations observations = Read.open(file(Samples.POINTS))) {
            assertThat(observations.holdsConstants()).isTrue();
            assertThat(observations.conventions())
                    .isEqualTo(new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN));
            assertThatThrownBy(observations::heights)
                    .hasMessage("constants holds no heights with times, only harmonic constants.");
        }
    }

    @Test
    void everyWaveOfTheCatalogueCanNameAColumn() throws IOException {
        String header = Constituent.all().stream()
                .map(wave -> "," + wave + "_amplitude," + wave + "_phase," + wave + "_error")
                .collect(Collectors.joining());
        Station station = only("name" + header + "\nx"
                + ",0.5,120,0.01".repeat(Constituent.all().size()) + "\n");
        assertThat(station.constants().keySet()).containsExactlyElementsOf(Constituent.all());
        Constituent.all().forEach(wave -> assertWave(station, wave.name(), 0.5, 120));
    }

    @Test
    void aLongTableMayHoldSeveralStationsInAnyOrder() throws IOException {
        Path table = file("station,lon,lat,wave,amplitude,phase\nA,1,2,M2,0.1,10\nB,3,4,M2,0.2,20\nA,1,2,K1,0.3,30\n");
        assertThat(Read.stations(table))
                .extracting(station -> station.constants().size())
                .containsExactly(2, 1);
        assertThat(Read.stations(table, "keep=station=B"))
                .extracting(Station::lat)
                .containsExactly(4.0);
    }

    @Test
    void aListOfStationsLendsItsPositionsAndIsItselfAListOfPlaces() throws IOException {
        file("{\"1\": {\"M2\": [0.5, 120]}, \"2\": {\"M2\": [0.6, 130]}}");
        Path list = Files.writeString(
                folder.resolve("stations.csv"),
                "id,name,lat,lon,timezone,since\n2,Testport,44.5,-63.75,UTC,1990-01-01\n");
        assertThat(Read.stations(folder, "keep=station=2"))
                .extracting(Station::lon)
                .containsExactly(-63.75);
        try (Observations observations = Read.open(list)) {
            assertThat(observations.places()).extracting(Station::lat).containsExactly(44.5);
            assertThat(observations.holdsConstants()).isFalse();
        }
    }

    @Test
    void impossibleOrRepeatedConstantsAreRefused() {
        assertThatThrownBy(() -> only("wave,amplitude,phase\nM2,174.6,59\n"))
                .hasMessageContaining("at M2")
                .hasMessageContaining("give units");
        assertThatThrownBy(() -> only("wave,amplitude,phase\nM2,1,59\nM2,1,60\n"))
                .hasMessageContaining("M2 is given twice");
    }
}
