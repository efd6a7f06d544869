package org.cotidal.engine.internal.coast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

class CoastlineTest {
    private static final GeometryFactory SHAPES = new GeometryFactory();

    /** The bundled coast of these tests: land east of 1 E. */
    private static final Coastline BUNDLED = new Coastline(List.of(box(1, -5, 5, 5)));

    private static Polygon box(double west, double south, double east, double north) {
        return (Polygon) SHAPES.toGeometry(new Envelope(west, east, south, north));
    }

    private static LandMask mask() {
        Lattice cells = Lattice.cells(new Box(-5, -5, 5, 5), 1.0 / 12);
        BitSet land = new BitSet();
        IntStream.range(0, cells.size()).forEach(cell -> land.set(cell, cells.lon(cell % cells.columns()) > 1));
        return new LandMask(cells, land);
    }

    /** A grid whose own land starts at 1.2 E, but for a river along the equator; it has no sea west of 0.6 E. */
    private static TiledGrid estuary(double step) {
        return new FieldTiles(List.of(Field.of(
                Lattice.cells(new Box(0.5, -0.5, 2, 0.5), step),
                (lon, lat) -> lon < 0.6 || (lon > 1.2 && Math.abs(lat) > 0.05) ? Double.NaN : 1)));
    }

    private static ModelCoast coast(boolean own) {
        TideModel model = new TideModel(Conventions.UNKNOWN);
        return new ModelCoast(
                own ? model.withOwnCoast() : model,
                mask(),
                () -> BUNDLED,
                () -> fail("Drawing needs no shoreline"),
                null);
    }

    @Property(tries = 25, seed = "4")
    void theIndexAgreesWithJtsOnOverlappingPolygonsWithHoles(@ForAll long seed) {
        Random random = new Random(seed);
        List<Polygon> polygons = new ArrayList<>(List.of(box(-3, -3, -1, 2)));
        for (int i = 0; i < 6; i++) {
            Geometry centre = SHAPES.createPoint(new Coordinate(random.nextInt(-8, 8), random.nextInt(-4, 4)));
            double radius = random.nextDouble(0.1, 5);
            Geometry ring = centre.buffer(radius, random.nextInt(1, 40)).difference(centre.buffer(radius / 2, 2));
            polygons.addAll(LandPolygons.of(random.nextBoolean() ? ring : ring.reverse()));
        }
        Coastline coastline = new Coastline(polygons);
        for (int i = 0; i < 300; i++) {
            Coordinate place = new Coordinate(random.nextDouble(-14, 14), random.nextDouble(-10, 10));
            assertThat(coastline.isLand(place.x + 360 * (i % 2), place.y))
                    .isEqualTo(polygons.stream().anyMatch(SHAPES.createPoint(place)::within));
        }
    }

    @Test
    void anIslandAcrossTheAntimeridianIsCutThereAndLosesNothing() {
        List<Polygon> parts = LandPolygons.within(List.of(box(178, 0, 183, 1)), Box.WORLD);
        assertThat(parts).map(Polygon::getArea).containsExactlyInAnyOrder(2.0, 3.0);
        assertThat(new Coastline(parts).isLand(-178, 0.5)).isTrue();
        assertThat(LandPolygons.within(parts, Box.of(179, -5, -179, 5)))
                .map(Polygon::getArea)
                .containsExactly(1.0, 1.0);
    }

    @Test
    void aFineModelKeepsItsOwnCoastAndACoarseOneTakesTheBundled() {
        for (double step : new double[] {0.005, 0.025, 0.1}) {
            TiledGrid grid = estuary(step);
            assertThat(coast(false).land(grid, grid.lattice()).isLand(1.15, 0.3))
                    .isEqualTo(step > 1.0 / 60);
            assertThat(coast(true).land(grid, grid.lattice()).isLand(1.15, 0.3)).isEqualTo(step > 1.0 / 12);
        }
    }

    @Test
    void aFineGridWithValuesEverywhereIsCutAtTheBundledCoast() {
        Lattice lattice = estuary(0.005).lattice();
        assertThat(coast(false).land(new FieldTiles(List.of(Field.of(lattice, (lon, lat) -> 1))), lattice))
                .isSameAs(BUNDLED);
    }

    @Test
    void aModelsOwnLandIsTracedButNotTheSeaThatItLacks() {
        TiledGrid grid = estuary(0.005);
        ModelCoast coast = coast(false);
        Coastline traced = coast.coastline(coast.land(grid, grid.lattice()), grid);
        assertThat(traced.polygons()).hasSize(2).allSatisfy(bank -> assertThat(bank.getArea())
                .isCloseTo(0.8 * 0.45, within(1e-4)));
    }

    @Test
    void aTracedLakeIsAHoleAndItsIslandIsLand() {
        Land rings = (lon, lat) -> Math.hypot(lon, lat) < 1 || Math.abs(Math.hypot(lon, lat) - 3) < 1;
        Coastline traced = new Coastline(LandPolygons.traced(Lattice.cells(new Box(-5, -5, 5, 5), 0.1), rings));
        assertThat(List.of(0.0, 1.5, 3.0, 4.5))
                .map(lon -> traced.isLand(lon, 0.01))
                .containsExactly(true, false, true, false);
    }
}
