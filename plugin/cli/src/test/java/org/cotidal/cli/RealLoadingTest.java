package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.loading.LoadTide;
import org.cotidal.engine.internal.loading.LoveNumbers;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Coast;
import org.cotidal.formats.SharedData;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The load tide against what others have computed, and on real altimetry. */
@Tag(SharedData.TAG)
class RealLoadingTest {
    private static final Constituent M2 = Constituent.named("M2");
    private static final String HARVEST = "altimetry/jason3_harvest_rads";

    @TempDir
    private static Path home;

    private static Terminal terminal;

    /** FES twice: with its own load grids, and without. */
    @BeforeAll
    static void importFes() {
        terminal = new Terminal(home);
        Path folder = SharedData.path("models/tides/fes_1deg");
        terminal.json("ImportModel", "--name", "both", "--source", folder, "--constituents", "M2");
        terminal.json("ImportModel", "--name", "fes", "--source", folder + "/*_tide.nc");
    }

    /** Wang and others (2012) have a solid inner core, and their own G and sampling of the crust. */
    @Test
    void theLoveNumbersAreThoseOfPrem() throws IOException {
        List<String> lines = Files.readAllLines(SharedData.path("loading/PREM-LLNs-truncated.dat"));
        assertThat(lines).hasSizeGreaterThan(5000);
        for (String line : lines.subList(1, 5001)) {
            String[] cells = line.strip().split("\\s+", 0);
            int n = Integer.parseInt(cells[0]);
            assertThat(LoveNumbers.of(n).h()).as(line).isCloseTo(Double.parseDouble(cells[1]), withinPercentage(0.2));
            assertThat(n * LoveNumbers.of(n).l()).as(line).isCloseTo(Double.parseDouble(cells[4]), within(0.006));
        }
    }

    /** FES's own load was not computed from this coarse copy, and is about 1 % smaller throughout. */
    @Test
    void theRadialLoadIsFesOwnAndConvertsBothWays() {
        try (StoredModel both = new ModelStore(home).open("both");
                StoredModel fes = new ModelStore(home).open("fes")) {
            WaveField ocean = fes.model().wave(M2);
            WaveField own = both.model().companion(Companion.LOAD).orElseThrow().wave(M2);
            TideModel back = tide(tide(fes.model()).as(TideKind.GEOCENTRIC)).as(TideKind.OCEAN);

            double[] load = differences(ocean, own, tide(fes.model()).radial().wave(M2));
            double[] trip = differences(ocean, ocean, back.wave(M2));

            System.out.printf(
                    "Radial M2: median %.3f mm. Round trip: median %.4f, largest %.4f mm%n",
                    1e3 * load[load.length / 2], 1e3 * trip[trip.length / 2], 1e3 * trip[trip.length - 1]);
            assertThat(load[load.length / 2]).isLessThan(3e-4);
            assertThat(trip[trip.length - 1]).isLessThan(2e-4);
        }
    }

    /** The products' load is FES2014's, which is in the frame CM: in CE, K1 would miss by 5 mm. */
    @Test
    void atHarvestAGeocentricFitIsConvertedToTheOceanFit() throws IOException {
        terminal.json("FitModel", "--name", "ocean", "--source", SharedData.path(HARVEST));
        terminal.json("FitModel", "--name", "geocentric", "--source", geocentricHeights(), "--tideKind", "geocentric");

        terminal.json(
                "FitModel",
                "--name",
                "corrected",
                "--source",
                home.resolve("geocentric.csv"),
                "--tideKind",
                "geocentric",
                "--globalModel",
                "fes");
        JsonNode corrected = atHarvest("--model", "corrected");
        JsonNode ocean = atHarvest("--model", "ocean");
        JsonNode geocentric = atHarvest("--model", "geocentric");
        JsonNode converted = atHarvest("--model", "geocentric", "--tide", "ocean", "--globalModel", "fes");

        for (String wave : List.of("M2", "K1")) {
            double before = wave(ocean, wave).distanceTo(wave(geocentric, wave));
            double after = wave(ocean, wave).distanceTo(wave(converted, wave));
            double fitted = wave(ocean, wave).distanceTo(wave(corrected, wave));
            System.out.printf(
                    "Harvest %s: %.1f mm; converted %.1f, or in the fit %.1f mm%n",
                    wave, 1e3 * before, 1e3 * after, 1e3 * fitted);
            assertThat(before).isGreaterThan(0.008);
            assertThat(Math.max(after, fitted)).isLessThan(0.003);
        }
    }

    private static Path geocentricHeights() throws IOException {
        List<String> rows = new ArrayList<>(List.of("time,lon,lat,height"));
        try (Stream<Path> files = Files.list(SharedData.path(HARVEST))) {
            for (Path file : files.sorted().toList()) {
                try (NetcdfFile pass = NetcdfFile.open(new InputFile(file.toString(), file))) {
                    double[][] columns = Stream.of("time", "lon", "lat", "sla", "tide_ocean_fes14", "tide_load_fes14")
                            .map(name -> pass.find(name).orElseThrow().read())
                            .toArray(double[][]::new);
                    for (int i = 0; i < columns[0].length; i++) {
                        rows.add(Instant.parse("1985-01-01T00:00:00Z").plusMillis((long) (1000 * columns[0][i])) + ","
                                + columns[1][i] + "," + columns[2][i] + ","
                                + (columns[3][i] + columns[4][i] + columns[5][i]));
                    }
                }
            }
        }
        return Files.write(home.resolve("geocentric.csv"), rows);
    }

    private static JsonNode atHarvest(String... model) {
        Object[] command = Stream.concat(
                        Stream.of("Predict", "--points", "-120.68,34.47", "--constants", "true", "--output", "none"),
                        Stream.of(model))
                .toArray();
        return terminal.json(command).at("/points/0/constituents");
    }

    private static Harmonic wave(JsonNode constants, String name) {
        JsonNode wave = constants
                .valueStream()
                .filter(one -> one.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
        return Harmonic.polar(
                wave.path("amplitude").asDouble(), wave.path("phase").asDouble(), 0);
    }

    private static LoadTide tide(TideModel model) {
        return new LoadTide(model, null, Coast::land, Progress.NONE);
    }

    /** Sorted, at the nodes where the sea has a value. */
    private static double[] differences(WaveField sea, WaveField one, WaveField other) {
        Lattice nodes = sea.lattice();
        DoubleStream.Builder all = DoubleStream.builder();
        for (int node = 0; node < nodes.size(); node++) {
            double lon = nodes.lon(node % nodes.columns());
            double lat = nodes.lat(node / nodes.columns());
            if (!Float.isNaN(sea.inPhase().values()[node])) {
                all.add(one.at(lon, lat).distanceTo(other.at(lon, lat)));
            }
        }
        return all.build().sorted().toArray();
    }
}
