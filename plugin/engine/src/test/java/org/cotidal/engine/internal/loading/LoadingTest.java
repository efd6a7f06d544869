package org.cotidal.engine.internal.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.CancelAt;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.loading.Displacements.Point;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Loads whose effect is known in closed form, on a planet without continents. */
class LoadingTest {
    private static final Constituent M2 = Constituent.named("M2");

    /** Nodes on the poles and on the cells' edges, as most published models have. */
    private static final Lattice WORLD = new Lattice(0, -90, 1, 1, 360, 181);

    /** 3 times the density of sea water over the Earth's. */
    private static final double RATIO = 3 * 1030 / 5513.0;

    /** For degree 3: h' and l' of PREM (Wang and others 2012), times that ratio, over 2n + 1. */
    private static final double UP = RATIO * -1.04996 / 7;

    /** Maps take the water at 1025 kg/m3. */
    private static final double MAPPED = 1025 / 1030.0;

    private static final double ALONG = RATIO * 0.06989 / 7;

    /** Metres: 0.2 % of the largest load of {@link #harmonic}, for the cells' size and the Love numbers' last digits. */
    private static final double CLOSE = 6e-5;

    private static final Shore NO_LAND = new Lagoon(0, 0);

    /** Round 10 E, 40 N: water up to {@code inner} metres, then land up to {@code outer}. */
    private record Lagoon(double inner, double outer) implements Shore {
        @Override
        public boolean isLand(double lon, double lat) {
            double distance = Sphere.distance(10, 40, lon, lat);
            return distance > inner && distance < outer;
        }

        @Override
        public boolean crosses(Box box) {
            return outer > 0;
        }

        @Override
        public double detail(Box box) {
            return 1;
        }

        @Override
        public boolean isLake(double lon, double lat) {
            return false;
        }
    }

    @Test
    void oneHarmonicMovesTheGroundByItsLoveNumbersAndAUniformLayerByNothing() {
        TideModel model = model(WORLD, (lon, lat) -> harmonic(lon, lat) + 0.3);
        double step = 1e-4;
        for (Point point :
                displace(tide(model, null), NO_LAND, Origin.CE, anywhere()).points()) {
            double lon = point.lon();
            double lat = point.lat();
            double westward = (harmonic(lon - step, lat) - harmonic(lon + step, lat)) / Math.cos(Math.toRadians(lat));
            double southward = harmonic(lon, lat - step) - harmonic(lon, lat + step);
            Displacement move = point.waves().get(M2);
            assertWave(move.up(), UP * harmonic(lon, lat), CLOSE);
            assertWave(move.west(), ALONG * westward / Math.toRadians(2 * step), CLOSE);
            assertWave(move.south(), ALONG * southward / Math.toRadians(2 * step), CLOSE);
        }
    }

    @Test
    void theRadialLoadTurnsOneTideIntoTheOther() {
        TideModel ocean = model(WORLD, LoadingTest::harmonic);
        WaveField load = tide(ocean, null).radial().wave(M2);
        TideModel geocentric = tide(ocean, null).as(TideKind.GEOCENTRIC);
        WaveField sum = geocentric.wave(M2);
        WaveField back = tide(geocentric, null).as(TideKind.OCEAN).wave(M2);

        assertThat(geocentric.conventions().tide()).isEqualTo(TideKind.GEOCENTRIC);
        for (Station place : anywhere()) {
            double height = ocean.wave(M2).at(place.lon(), place.lat()).inPhase();
            assertWave(load.at(place.lon(), place.lat()), MAPPED * UP * height, CLOSE);
            assertWave(sum.at(place.lon(), place.lat()), (1 + MAPPED * UP) * height, CLOSE);
            assertWave(back.at(place.lon(), place.lat()), height, CLOSE / 10);
        }
    }

    /** Water of height sin(lat) moves the common centre north by its moment over the mass: a third of the ratio. PREM's h' of degree 1 is -0.28567. */
    @Test
    void theFramesDifferByTheMotionOfTheCentreOfMass() {
        LoadTide tide = tide(model(WORLD, (lon, lat) -> Math.sin(Math.toRadians(lat))), null);
        List<Point> solid = displace(tide, NO_LAND, Origin.CE, anywhere()).points();
        List<Point> whole = displace(tide, NO_LAND, Origin.CM, anywhere()).points();
        WaveField radial = tide.in(Origin.CM).radial().wave(M2);
        for (int i = 0; i < solid.size(); i++) {
            double lat = Math.toRadians(solid.get(i).lat());
            Displacement from = solid.get(i).waves().get(M2);
            Displacement to = whole.get(i).waves().get(M2);
            assertWave(to.up(), from.up().inPhase() - RATIO / 3 * Math.sin(lat), CLOSE);
            // To 0.1 % of the largest.
            assertWave(
                    radial.at(whole.get(i).lon(), whole.get(i).lat()),
                    MAPPED * RATIO / 3 * (-0.28567 - 1) * Math.sin(lat),
                    2.4e-4);
            assertWave(to.west(), from.west().inPhase(), CLOSE);
            assertWave(to.south(), from.south().inPhase() + RATIO / 3 * Math.cos(lat), CLOSE);
        }
    }

    /**
     * Boussinesq's half-space with PREM's upper crust, under a lagoon that only the shoreline knows. The stiffer rock
     * 15 km down takes off a few per cent.
     */
    @Test
    void aSmallDiscSinksAndDrawsItsShoreInAsOnAHalfSpace() {
        double radius = 600;
        double poisson = (5.8 * 5.8 - 2 * 3.2 * 3.2) / (2 * (5.8 * 5.8 - 3.2 * 3.2));
        double scale = 1030 * 9.82 * radius / (2600 * 3200.0 * 3200);
        TideModel region = model(Lattice.cells(new Box(9.75, 39.75, 10.25, 40.25), 0.25), (lon, lat) -> 1);
        LoadTide tide = tide(region, model(WORLD, (lon, lat) -> 0));
        List<Station> places = List.of(place(10, 40), place(10, 40 + 2 * radius / Sphere.DEGREE));

        List<Point> points =
                displace(tide, new Lagoon(radius, 100_000), Origin.CE, places).points();

        assertThat(points.get(0).waves().get(M2).up().inPhase()).isCloseTo(-(1 - poisson) * scale, withinPercentage(4));
        assertThat(points.get(1).waves().get(M2).south().inPhase())
                .isCloseTo((1 - 2 * poisson) * scale / 8, withinPercentage(4));
    }

    /** The region has no S2, and the world none within 20 km of the lagoon. The same tide must move it the same. */
    @Test
    void eachWaveIsCarriedIntoWaterThatLacksIt() {
        Constituent s2 = Constituent.named("S2");
        TideModel region = model(Lattice.cells(new Box(9.5, 39.5, 10.5, 40.5), 0.1), LoadingTest::harmonic);
        TideModel world = model(
                Lattice.cells(Box.WORLD, 0.25),
                (lon, lat) -> Math.hypot(lon - 10, lat - 40) < 0.2 ? Double.NaN : harmonic(lon, lat));

        Point point = displace(
                        tide(region, world.with(s2, world.source(M2))), NO_LAND, Origin.CE, List.of(place(10, 40)))
                .points()
                .get(0);

        assertWave(point.waves().get(M2).up(), UP * harmonic(10, 40), CLOSE);
        assertWave(point.waves().get(s2).up(), UP * harmonic(10, 40), CLOSE);
    }

    /** The region holds the geocentric tide of the world's own, so the world's load must come back. */
    @Test
    void aRegionalModelNeedsAGlobalOneOrItsOwnLoad() {
        Lattice area = Lattice.cells(new Box(170, 25, 190, 45), 0.2);
        TideModel region = model(area, (lon, lat) -> (1 + MAPPED * UP) * harmonic(lon, lat))
                .withTide(TideKind.GEOCENTRIC);
        TideModel loaded =
                region.withCompanion(Companion.LOAD, model(area, (lon, lat) -> MAPPED * UP * harmonic(lon, lat)));

        assertThatThrownBy(() -> tide(region, null).as(TideKind.OCEAN)).hasMessageContaining("globalModel");
        for (LoadTide tide : List.of(tide(region, model(WORLD, LoadingTest::harmonic)), tide(loaded, null))) {
            assertWave(tide.as(TideKind.OCEAN).wave(M2).at(-174.9, 35.1), harmonic(-174.9, 35.1), CLOSE);
            assertThat(tide.warnings()).isEmpty();
        }
    }

    @Test
    void itStopsWhenCancelled() {
        LoadTide tide = tide(model(WORLD, LoadingTest::harmonic), null);
        assertThatThrownBy(() -> Displacements.of(tide, NO_LAND, anywhere(), Origin.CE, new CancelAt(0.1)))
                .isInstanceOf(CancellationException.class);
    }

    /** Of degree 3 and order 2. */
    private static double harmonic(double lon, double lat) {
        return Math.sin(Math.toRadians(lat))
                * Math.pow(Math.cos(Math.toRadians(lat)), 2)
                * Math.cos(Math.toRadians(2 * lon));
    }

    /** M2, whose quadrature part is half its in-phase part. */
    private static TideModel model(Lattice lattice, DoubleBinaryOperator height) {
        WaveField wave = new WaveField(
                Field.of(lattice, height), Field.of(lattice, (lon, lat) -> height.applyAsDouble(lon, lat) / 2), null);
        return new TideModel(Conventions.UNKNOWN).withTide(TideKind.OCEAN).withWave(M2, () -> wave);
    }

    private static void assertWave(Harmonic wave, double inPhase, double tolerance) {
        assertThat(wave.inPhase()).isCloseTo(inPhase, within(tolerance));
        assertThat(wave.quadrature()).isCloseTo(inPhase / 2, within(tolerance));
    }

    private static LoadTide tide(TideModel model, @Nullable TideModel global) {
        return new LoadTide(model, global, () -> LandMask.NONE, Progress.NONE);
    }

    private static Displacements displace(LoadTide tide, Shore shore, Origin origin, List<Station> places) {
        return Displacements.of(tide, shore, places, origin, Progress.NONE);
    }

    private static List<Station> anywhere() {
        List<Station> places =
                new ArrayList<>(List.of(place(-180, 35), place(0, 0), place(30, 89.99), place(0.25, -60.25)));
        Random random = new Random(23);
        for (int i = 0; i < 20; i++) {
            places.add(place(random.nextDouble(-180, 180), random.nextDouble(-89, 89)));
        }
        return places;
    }

    private static Station place(double lon, double lat) {
        return new Station("", lon, lat, null, Double.NaN, Map.of());
    }
}
