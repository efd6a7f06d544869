package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.SharedData;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.processes.Coverages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DynamicFitTest {
    private static final Constituent M2 = Constituent.named("M2");
    private static final Constituent K1 = Constituent.named("K1");

    @TempDir
    Path home;

    private Harmonic constants(String model, Constituent wave, double lon, double lat) {
        try (StoredModel stored = new ModelStore(home).open(model)) {
            return stored.model().wave(wave).at(lon, lat);
        }
    }

    /** An inlet 12 km long, 2.2 km wide and 8 m deep, as elevations in cells of 220 m, where the bundled coast has land. */
    private Path inlet() throws IOException {
        Lattice lattice = Lattice.cells(Box.of(20, -0.03, 20.13, 0.03), 0.002);
        Field elevation = Field.of(lattice, (lon, lat) -> Math.abs(lat) < 0.01 && lon < 20.11 ? -8 : 5);
        Path file = home.resolve("inlet.tif");
        try (OutputStream out = Files.newOutputStream(file)) {
            Coverages.writeGeoTiff(
                    Coverages.of(
                            "elevation",
                            new Raster(lattice, List.of(new Raster.Band("elevation", "m", elevation.values())))),
                    out);
        }
        return file;
    }

    @Test
    void theUsersDepthsBringTheirOwnCoast() throws IOException {
        Path gauges = Files.writeString(home.resolve("gauges.csv"), """
                name,lon,lat,M2_amp_m,M2_lag_deg,Sa_amp_m,Sa_lag_deg
                mouth,20.005,0.005,1.000,40,0.1,200
                pier,20.03,-0.0102,1.008,40,0.1,200
                """);
        Terminal terminal = new Terminal(home);

        assertThat(terminal.refusal("FitModel", "--name", "inlet", "--source", gauges))
                .contains("inland");
        JsonNode report = terminal.json("FitModel", "--name", "inlet", "--source", gauges, "--bathymetry", inlet());

        assertThat(report.at("/quality/gridResolution").asDouble()).isLessThan(0.002);
        // A standing wave rises to the head by 1 / cos(K L), with K = w / sqrt(g H): by 2 %.
        assertThat(constants("inlet", M2, 20.105, 0).amplitude()).isCloseTo(1.02, within(0.015));
        assertThat(constants("inlet", Constituent.named("Sa"), 20.105, 0).distanceTo(Harmonic.polar(0.1, 200, 0)))
                .isLessThan(0.01);
        assertThat(constants("inlet", M2, 20.05, 0.02).amplitude()).isNaN();
        assertThat(terminal.refusal(
                        "FitModel",
                        "--name",
                        "other",
                        "--source",
                        gauges,
                        "--method",
                        "refined",
                        "--resolution",
                        "0.01"))
                .contains("resolution", "0.05");
    }

    @Test
    @Tag(SharedData.TAG)
    void northSeaGaugesPredictThoseWithheld() throws IOException {
        List<String> lines = Files.readAllLines(SharedData.path("gauges/constants/north_sea_56.csv"));
        List<String> rows = lines.subList(1, lines.size());
        Terminal terminal = new Terminal(home);
        List<Double> errors = new ArrayList<>();
        for (int fold = 0; fold < 5; fold++) {
            Path fitted = rows(lines.get(0), rows, fold, false);
            terminal.json("FitModel", "--name", "fold" + fold, "--source", fitted, "--constituents", "M2");
            JsonNode check = terminal.json(
                    "Validate", "--model", "fold" + fold, "--source", rows(lines.get(0), rows, fold, true));
            check.findValue("stations")
                    .findValues("vectorDifference")
                    .forEach(vector -> errors.add(vector.asDouble() / Math.sqrt(2)));
        }
        assertThat(errors).hasSize(56);
        assertThat(Median.of(errors.stream().mapToDouble(Double::doubleValue).toArray()))
                .isLessThan(0.08);
    }

    private Path rows(String header, List<String> rows, int fold, boolean withheld) throws IOException {
        Stream<String> chosen = IntStream.range(0, rows.size())
                .filter(i -> i % 5 == fold == withheld)
                .mapToObj(rows::get);
        return Files.write(
                home.resolve(withheld + ".csv"),
                Stream.concat(Stream.of(header), chosen).toList());
    }

    /** The gauges are TICON-4's, on islands and on open coasts. They take no part in the fit. */
    @Test
    @Tag(SharedData.TAG)
    void xtracksK1AgreesWithGaugesOnceTheSolidEarthsTideIsOut() {
        Terminal terminal = new Terminal(home);
        terminal.json(
                "FitModel",
                "--name",
                "africa",
                "--source",
                SharedData.path("altimetry/xtrack_west_africa"),
                "--constituents",
                "K1");
        List<Station> gauges;
        try (Observations file = Observations.open(
                InputFiles.find(
                        SharedData.path("gauges/constants/ticon4_uhslc_rq_major8.csv")
                                .toString(),
                        Optional.empty(),
                        Progress.NONE),
                ReadOptions.NONE,
                Progress.NONE)) {
            gauges = file.stations().stream()
                    .filter(gauge ->
                            Box.of(-26, -33, 18, 33).contains(gauge.lon(), gauge.lat()) && Math.abs(gauge.lat()) > 14)
                    .filter(gauge -> !Double.isNaN(
                            constants("africa", K1, gauge.lon(), gauge.lat()).amplitude()))
                    .toList();
        }

        double[] differences = gauges.stream()
                .mapToDouble(gauge -> constants("africa", K1, gauge.lon(), gauge.lat())
                        .distanceTo(gauge.constants().get(K1)))
                .toArray();
        // Left in, the solid Earth's part alone would be 6 to 11 mm at these latitudes.
        assertThat(differences.length).isGreaterThan(15);
        assertThat(Median.of(differences)).isLessThan(0.005);
    }
}
