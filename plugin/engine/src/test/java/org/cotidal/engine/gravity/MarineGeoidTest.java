package org.cotidal.engine.gravity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.spectral.SurfaceHarmonics;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarineGeoidTest {
    private static final GravityModel GRAVITY = Planets.grs80(30).withTideSystem(TideSystem.FREE);
    private static final Lattice LATTICE = Lattice.cells(Box.WORLD, 3);
    private static final SeaArea WITHIN_66 = new SeaArea(LandMask.NONE, null, 0, 66);
    private static final Conventions TOPEX = Planets.conventions(Ellipsoid.TOPEX, TideSystem.MEAN);

    private static TideModel sea(double w0, Conventions conventions, DoubleBinaryOperator topography) {
        Field geoid = Geoid.heights(GRAVITY, w0, LATTICE, conventions, Progress.NONE);
        Field level = Field.of(LATTICE, (lon, lat) -> geoid.at(lon, lat) + topography.applyAsDouble(lon, lat));
        return new TideModel(conventions).withSurface(Surface.MSL, () -> new SurfaceField(level, null));
    }

    private static MarineGeoid estimate(TideModel sea, SeaArea area, Weighting weighting) {
        return MarineGeoid.of(sea, GRAVITY, area, weighting, OptionalDouble.empty(), Progress.NONE);
    }

    @ParameterizedTest
    @CsvSource({"62636853.4, TOPEX, MEAN", "62636820, WGS84, FREE", "62636900, WGD2000, ZERO"})
    void w0AndTheTopographyComeBackInAnyConventions(double w0, Ellipsoid ellipsoid, TideSystem system) {
        TideModel sea = sea(w0, Planets.conventions(ellipsoid, system), (lon, lat) -> Math.sin(Math.toRadians(lon)));
        MarineGeoid found = estimate(sea, WITHIN_66, Weighting.AREA);
        assertThat(found.w0()).isCloseTo(w0, within(1e-3));
        assertThat(found.topography().at(88.5, 79.5)).isCloseTo(Math.sin(Math.toRadians(88.5)), within(1e-4));
        assertThat(found.geoid().at(10, 20) + found.topography().at(10, 20))
                .isCloseTo(sea.surface(Surface.MSL).at(10, 20), within(1e-4));
    }

    @Test
    void weightingAndTheLimitOfLatitudeMoveW0AsTheTopographySays() {
        // The sea stands a metre low from 30 degrees to the poles, where gravity is about 9.81.
        TideModel sea = sea(62_636_850, TOPEX, (lon, lat) -> Math.abs(lat) > 30 ? -1 : 0);
        W0Estimate area = estimate(sea, WITHIN_66, Weighting.AREA).estimate();
        assertThat(area.w0() - 62_636_850).isCloseTo(9.81 * (1 - 0.5 / Math.sin(Math.toRadians(66))), within(0.01));
        assertThat(area.area()).isCloseTo(Math.sin(Math.toRadians(66)), within(0.001));
        W0Estimate.AtLimit whole = area.sensitivity().get(area.sensitivity().size() - 1);
        assertThat(whole.points()).isEqualTo(LATTICE.size());
        assertThat(whole.w0() - 62_636_850).isCloseTo(9.81 / 2, within(0.01));
        assertThat(estimate(sea, WITHIN_66, Weighting.PLAIN).w0() - 62_636_850).isCloseTo(9.81 * 36 / 66, within(0.01));
    }

    @Test
    void shallowsAndInlandSeasAreLeftOut() {
        TideModel sea = sea(62_636_850, TOPEX, (lon, lat) -> lon > 90 ? 2 : lon == 49.5 && lat == 40.5 ? -28 : 0);
        Field depths = Field.of(LATTICE, (lon, lat) -> lon > 90 ? 50 : 4000);
        W0Estimate found = estimate(sea, new SeaArea(LandMask.NONE, depths, 200, 66), Weighting.AREA)
                .estimate();
        assertThat(found.w0()).isCloseTo(62_636_850, within(1e-3));
        assertThat(found.outliers()).isEqualTo(1);
        assertThat(found.points()).isEqualTo(90 * 44 - 1);
    }

    @Test
    void aGivenW0ShiftsTheTopographyAndNeedsNoPoints() {
        TideModel sea = sea(62_636_850, TOPEX, (lon, lat) -> 0);
        SeaArea none = new SeaArea(LandMask.NONE, null, 0, 1);
        assertThatThrownBy(() -> estimate(sea, none, Weighting.AREA)).hasMessageContaining("or give w0");
        MarineGeoid given =
                MarineGeoid.of(sea, GRAVITY, none, Weighting.AREA, OptionalDouble.of(62_636_859.78), Progress.NONE);
        assertThat(given.topography().at(1.5, 1.5)).isCloseTo(1, within(0.001));
    }

    /** Fields of mean zero, correlated over about 180 / degree degrees; sigma over the root of n would hold few. */
    @ParameterizedTest
    @ValueSource(ints = {8, 25})
    void theErrorOfTheMeanAllowsForSpatialCorrelation(int degree) {
        Random random = new Random(degree);
        Lattice lattice = Lattice.cells(new Box(-180, -48, 180, 48), 6);
        int trials = 60;
        double squaredMeans = 0;
        double squaredErrors = 0;
        double squaredNaive = 0;
        for (int trial = 0; trial < trials; trial++) {
            Coefficients series = new Coefficients(degree);
            for (int n = 0; n <= degree; n++) {
                double size = Math.exp(-2.0 * n * n / (degree * degree));
                for (int m = 0; m <= n; m++) {
                    series.add(n, m, size * random.nextGaussian(), size * random.nextGaussian());
                }
            }
            SpatialMean mean =
                    SpatialMean.of(SurfaceHarmonics.synthesise(series, lattice, Progress.NONE), 90, Weighting.AREA);
            squaredMeans += mean.mean() * mean.mean();
            squaredErrors += mean.error() * mean.error();
            squaredNaive += mean.deviation() * mean.deviation() / mean.points();
        }
        // Sixty trials give the true scatter to 9 %.
        assertThat(Math.sqrt(squaredErrors / squaredMeans)).isBetween(0.75, 1.35);
        assertThat(Math.sqrt(squaredNaive / squaredMeans)).isLessThan(0.65);
    }
}
