package org.cotidal.engine.orthonormal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.junit.jupiter.api.Test;

/** The fast fit against the dense one, on oceans that the series cannot hold, so that the residuals are metres. */
class AgainstDenseTest {
    private static final List<Constituent> M2 = Constituent.list("M2");
    private static final List<Constituent> SEVERAL = Constituent.list("M2 O1 M4");

    @Test
    void passesRoundTheGlobeAtDegree13() {
        // Dense enough along the track to be replaced by normal points.
        List<HeightBatch> cycles = Orbit.TOPEX.cycles(2, 15, Box.WORLD, TestTides.rough(M2));
        assertThat(compare(cycles, 13, M2).degree()).isEqualTo(13);
    }

    @Test
    void aPolarOrbitWithUnevenWeightsAndAFastWave() {
        Random random = new Random(3);
        List<HeightBatch> cycles = new Orbit(10.13, 127, 10, 92)
                .cycles(2, 15, Box.WORLD, TestTides.rough(SEVERAL)).stream()
                        .map(batch -> new HeightBatch(
                                "",
                                batch.time(),
                                batch.lon(),
                                batch.lat(),
                                batch.height(),
                                random.doubles(batch.size(), 0.02, 0.2).toArray(),
                                null))
                        .toList();
        assertThat(compare(cycles, 4, SEVERAL).degree()).isEqualTo(4);
    }

    @Test
    void aRegionAcrossTheAntimeridianAtTheLimitOfItsConditioning() {
        Box box = Box.of(165, 5, -168, 30);
        OrthonormalSummary summary = compare(Orbit.TOPEX.cycles(12, 2, box, TestTides.rough(SEVERAL)), 13, SEVERAL);

        assertThat(summary.degree()).isBetween(1, 3);
        assertThat(summary.warnings()).singleElement().asString().contains("lowered from 13", "condition number");
    }

    @Test
    void scatteredHeightsInNoOrder() {
        Random random = new Random(5);
        int size = 4000;
        double[] time = random.doubles(size, 0, Times.YEAR).toArray();
        double[] lon = random.doubles(size, -180, 180).toArray();
        double[] lat = random.doubles(size, -90, 90).toArray();
        Orbit.Ocean ocean = TestTides.rough(SEVERAL);
        double[] height = IntStream.range(0, size)
                .mapToDouble(i -> ocean.height(time[i], lon[i], lat[i]))
                .toArray();

        assertThat(compare(List.of(new HeightBatch("", time, lon, lat, height, null, null)), 5, SEVERAL)
                        .degree())
                .isEqualTo(5);
    }

    @Test
    void aTrackThatIsNotSmoothIsNotSmoothed() {
        Random random = new Random(9);
        List<HeightBatch> cycles = Orbit.TOPEX.cycles(3, 20, Box.WORLD, TestTides.rough(M2));
        for (HeightBatch cycle : cycles) {
            Arrays.setAll(cycle.lat(), i -> cycle.lat()[i] + (i % 50 < 7 ? 0.2 * random.nextGaussian() : 0));
        }
        assertThat(compare(cycles, 5, M2).degree()).isEqualTo(5);
    }

    /** Holds every field within 0.1 mm of the dense fit's, and the errors within 0.1 %, at nodes all over the sea. */
    private static OrthonormalSummary compare(List<HeightBatch> batches, int degree, List<Constituent> waves) {
        OrthonormalFit fit = OrthonormalFit.ofHeights(
                Orbit.source(batches), new OrthonormalOptions(degree, waves, Orbit.LAND), Progress.NONE);
        DenseFit dense = new DenseFit(fit.summary().degree(), waves, batches.get(0));
        batches.forEach(dense::add);
        DenseFit.Solved expected = dense.solve();
        SurfaceField mean = fit.model().surface(Surface.MSL);
        List<WaveField> fields = waves.stream().map(fit.model()::wave).toList();
        Lattice lattice = mean.lattice();
        double worst = 0;
        int compared = 0;
        for (int node = 0; node < lattice.size(); node += 1 + lattice.size() / 1013) {
            double lon = lattice.lon(node % lattice.columns());
            double lat = lattice.lat(node / lattice.columns());
            if (Orbit.LAND.isLand(lon, lat) || Double.isNaN(mean.height().values()[node])) {
                continue;
            }
            compared++;
            worst = Math.max(worst, Math.abs(mean.at(lon, lat) - expected.value(0, lon, lat)));
            assertThat(mean.errorAt(lon, lat) / Math.sqrt(expected.variance(0, lon, lat)))
                    .isCloseTo(1, within(1e-3));
            for (int k = 0; k < waves.size(); k++) {
                Harmonic wave = new Harmonic(
                        expected.value(2 * k + 1, lon, lat),
                        expected.value(2 * k + 2, lon, lat),
                        Math.sqrt(
                                (expected.variance(2 * k + 1, lon, lat) + expected.variance(2 * k + 2, lon, lat)) / 2));
                worst = Math.max(worst, fields.get(k).at(lon, lat).distanceTo(wave));
                assertThat(fields.get(k).at(lon, lat).error() / wave.error()).isCloseTo(1, within(1e-3));
            }
        }
        assertThat(compared).isGreaterThan(500);
        assertThat(worst).as("the largest difference, m").isLessThan(1e-4);
        assertThat(fit.summary().varianceFactor() / expected.varianceFactor).isCloseTo(1, within(1e-3));
        return fit.summary();
    }
}
