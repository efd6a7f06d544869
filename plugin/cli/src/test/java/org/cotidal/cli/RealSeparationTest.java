package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * LAT above the ellipsoid from 56 North Sea gauges, against the Danish and Dutch official grids. The gauges have nine
 * waves and no annual one, so a datum from them is good to about a decimetre.
 */
@Tag(SharedData.TAG)
class RealSeparationTest {
    /** Left out: the bundled shore lacks the dams of the Dutch Delta, and lets the tide into the lakes behind them. */
    private static final Box DELTA = new Box(3.9, 51.4, 5, 51.9);

    @TempDir
    static Path home;

    private static Path danish;

    /** Metres: ours less theirs. */
    private record Difference(int cells, double mean, double rms) {
        static Difference of(Path file, String official) {
            Field ours = WrittenGrid.heights(file);
            Field theirs = WrittenGrid.heights(SharedData.path("datums/" + official));
            Lattice cells = ours.lattice();
            double[] all = IntStream.range(0, cells.size())
                    .filter(i -> !DELTA.contains(cells.lon(i % cells.columns()), cells.lat(i / cells.columns())))
                    .mapToDouble(i -> ours.values()[i]
                            - theirs.at(cells.lon(i % cells.columns()), cells.lat(i / cells.columns())))
                    .filter(Double::isFinite)
                    .toArray();
            Difference difference = new Difference(
                    all.length,
                    Arrays.stream(all).average().orElseThrow(),
                    Math.sqrt(Arrays.stream(all).map(x -> x * x).average().orElseThrow()));
            System.out.println(file.getFileName() + " less " + official + ": " + difference);
            return difference;
        }
    }

    /** The box ends at 9 E, since no gauge lies in the Kattegat or the Baltic. */
    @BeforeAll
    static void fit() {
        new Terminal(home).text("FitModel", "--name=sea", "--source", SharedData.path("coasts/north_sea/gauges.csv"));
        danish = lat("dk_sdfi_dkmsl_2023.tif", "2,53.75,9,59.5");
    }

    private static Path lat(String surface, String box) {
        Path file = home.resolve("lat_on_" + surface);
        Path mean = SharedData.path("datums/" + surface);
        new Terminal(home)
                .text("Grid", "--model=sea", "--quantity=lat", "--meanSurface", mean, "--bbox", box, "--out", file);
        return file;
    }

    /** Where they overlap, the two official grids differ from each other by 9 cm (mean) and 12 cm (RMS). */
    @Test
    void itIsNearerToEachOfficialGridThanTheyAreToEachOther() {
        Difference denmark = Difference.of(danish, "dk_sdfi_dklat_2023.tif");
        Difference netherlands = Difference.of(danish, "nl_nsgi_nllat2018.tif");

        assertThat(denmark.cells()).isGreaterThan(30_000);
        assertThat(netherlands.cells()).isGreaterThan(3_500);
        assertThat(new Difference[] {denmark, netherlands}).allSatisfy(difference -> {
            assertThat(difference.mean()).isCloseTo(0, within(0.06));
            assertThat(difference.rms()).isLessThan(0.09);
        });
    }

    /**
     * On NAP's zero, this compares LAT below mean level with NLGEO less NLLAT. That zero is no mean sea level: offshore
     * it is 15 cm above the Danish one, which bounds the mean and the RMS.
     */
    @Test
    void itsDepthBelowMeanLevelIsThatOfTheDutchGridBelowNap() {
        Difference difference = Difference.of(lat("nl_nsgi_nlgeo2018.tif", "2,50,8,56"), "nl_nsgi_nllat2018.tif");

        assertThat(difference.mean()).isCloseTo(0, within(0.15));
        assertThat(difference.rms()).isLessThan(0.15);
    }

    /** DKLAT(2023) is 41.041 m above the ellipsoid at 4 E 55 N, and 39.471 m at Esbjerg. */
    @Test
    void projReadsIt() throws IOException {
        for (Cct cct : Cct.all()) {
            assertThat(cct.shift(danish, 4, 55, 41.041)).isCloseTo(0, within(0.1));
            assertThat(cct.shift(danish, 8.42, 55.46, 39.471)).isCloseTo(0, within(0.1));
        }
    }
}
