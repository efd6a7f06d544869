package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.SharedData;
import org.cotidal.formats.netcdf.ClassicFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XtrackTest {
    @TempDir
    Path folder;

    @Test
    void wavesTakeOurNamesAndThoseNotSolvedAreCounted() throws IOException {
        List<String> names = List.of("M2", "KJ2", "E2", "M(SK)2", "MSK2", "N4", "K1");
        List<String> grid = List.of("records", "constituent");
        Path file = new ClassicFile()
                .with("file_name", "ctoh.sla.ref.TP+J1.nea.070.mgr.nc")
                .dimension("records", 1)
                .dimension("constituent", names.size())
                .texts("constituentname", "constituent", names)
                .variable("lon", List.of("records"), 350)
                .variable("lat", List.of("records"), 45)
                .variable("amplitude", grid, 120, 1, 2, 3, 4, 1e-6, 5e13)
                .with("units", "cm")
                .variable("phase_lag", grid, 100, 10, 20, 30, 40, 50, 60)
                .variable("mean_square_error", grid, 0.001, 0.001, 0.001, 0.001, 0.001, 0.1, 0.001)
                .write(folder.resolve("renamed.nc"));
        try (Observations observations = Read.open(file)) {
            Station point = observations.stations().get(0);
            assertThat(point.pass()).isEqualTo(70);
            assertThat(point.lon()).isEqualTo(-10);
            assertThat(point.constants().keySet()).map(Constituent::name).containsExactly("M2", "ETA2", "EPS2", "MSK2");
            assertThat(point.constants()).containsEntry(Constituent.named("M2"), Harmonic.polar(1.2, 100, 0.001));
            assertThat(observations.summary().warnings())
                    .contains(
                            "1 constants were left out: impossible value.",
                            "1 constants were left out: wave not solved at the point.");
        }
    }

    @Test
    void aPhaseMayBeHeadedLag() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"), "id,lon,lat,M2_amp_m,M2_lag_deg,K1_amp_cm,K1_lag_deg\na,1,50,1.5,90,20,180\n");
        assertThat(Read.stations(file).get(0).constants().values())
                .map(Harmonic::amplitude)
                .satisfiesExactly(m2 -> assertThat(m2).isCloseTo(1.5, within(1e-9)), k1 -> assertThat(k1)
                        .isCloseTo(0.2, within(1e-9)));
    }

    @Test
    @Tag("real-data")
    void theFolderIsReadAsDistributed() {
        try (Observations observations = Read.open(SharedData.path("altimetry/xtrack_west_africa"))) {
            List<Station> points = observations.stations();
            assertThat(points).hasSize(13_846).allMatch(point -> point.constants()
                    .containsKey(Constituent.named("M2")));
            assertThat(points.stream().map(Station::pass).distinct())
                    .hasSize(34)
                    .contains(22, 250);
            assertThat(observations.conventions().tide()).isEqualTo(TideKind.OCEAN);
            assertThat(observations.summary().warnings())
                    .contains("Waves that are not known were left out: M(SK)2, M(KS)2.");
        }
    }
}
