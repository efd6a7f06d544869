package org.cotidal.engine.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.sea.MadeSea;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Polygon;

class MeshTest {
    private static final Box DEGREE = Box.of(0, -0.5, 1, 0.5);

    private static Location at(Mesh mesh, double lon, double lat) {
        return mesh.waters().locate(lon, lat).orElseThrow();
    }

    private static boolean reaches(Mesh mesh, Location from, Location to, double metres) {
        BitSet near = Support.of(mesh, from.nodes(), metres, metres);
        return Arrays.stream(to.nodes()).allMatch(near::get);
    }

    /** Islands and creeks of every size. */
    private static DoubleBinaryOperator archipelago(int seed) {
        return (lon, lat) -> Math.sin(9 * lon + seed) * Math.sin(11 * lat + 2 * seed)
                                + 0.4 * Math.sin(37 * lon + 23 * lat)
                                + 0.2 * Math.sin(71 * lat - 59 * lon + seed)
                        > 0.35
                ? Double.NaN
                : 20;
    }

    private static Mesh ofArchipelago(int seed) {
        return MeshBuilder.build(
                DEGREE,
                new MadeSea(archipelago(seed), 300),
                400,
                block -> 1,
                List.of(new MeshBuilder.Site(0.5, 0, 50_000, false)),
                Progress.NONE);
    }

    @Property(tries = 10, seed = "3")
    void aRoundSeaKeepsItsAreaAndLinearFieldsAreExact(
            @ForAll @IntRange(min = -180, max = 180) int middle, @ForAll @IntRange(min = -60, max = 60) int lat) {
        Box box = Box.of(middle - 4, lat - 2, middle + 4, lat + 2);
        Mesh mesh = Meshes.around(
                middle,
                lat,
                box,
                new MadeSea((x, y) -> Sphere.distance(middle, lat, x, y) < 150_000 ? 50 : Double.NaN, 2000),
                600);
        double[] latitudes =
                IntStream.range(0, mesh.nodes()).mapToDouble(mesh::lat).toArray();

        assertThat(IntStream.range(0, mesh.nodes()).mapToDouble(mesh::area).sum() / (Math.PI * 150_000 * 150_000))
                .isCloseTo(1, within(0.002));
        assertThat(mesh.openSides()).isEmpty();
        assertThat(at(mesh, middle + 0.3, lat - 0.77).value(latitudes, 1, 0)).isCloseTo(lat - 0.77, within(1e-9));
        assertThat(mesh.waters().locate(middle, lat + 1.8)).isEmpty();
    }

    @Test
    void blocksAreSmallerOnAShelfThanInTheDeep() {
        Mesh mesh = Meshes.around(1, 1, Box.of(0, 0, 6, 6), new MadeSea((lon, lat) -> lon < 3 ? 30 : 4000, 1000), 1400);
        DoubleUnaryOperator area = lon -> mesh.area(at(mesh, lon, 3.1).nodes()[0]);

        assertThat(area.applyAsDouble(5.1) / area.applyAsDouble(1.1)).isGreaterThan(3);
    }

    /** Blocks halve until they are no wider than a cell, so they end between 4.5 and 9 km. */
    @Test
    void openWaterIsCutNoFinerThanItsDepthsAndTheCoastGetsTheRest() {
        MadeSea sea = new MadeSea((lon, lat) -> lon < 0.1 ? Double.NaN : 20, 9000, 100);
        Mesh mesh = Meshes.around(0.5, 0, DEGREE, sea, 3000);

        assertThat(mesh.size(at(mesh, 0.7, 0.1).nodes()[0])).isBetween(4500.0, 9000.0);
        assertThat(mesh.size(at(mesh, 0.101, 0.1).nodes()[0])).isLessThan(500);
    }

    /** The spit is 330 m wide, in blocks of 5 km or more, and the only way round it is 80 km to the north. */
    @Property(tries = 5, seed = "5")
    void nothingComesFromAcrossASpit(@ForAll @IntRange(min = 0, max = 40) int slant) {
        DoubleUnaryOperator spit = lat -> 0.47 + slant / 100.0 * lat;
        Mesh mesh = Meshes.around(
                0.1,
                0,
                DEGREE,
                new MadeSea(
                        (lon, lat) -> lat < 0.4 && Math.abs(lon - spit.applyAsDouble(lat)) < 0.0015 ? Double.NaN : 10,
                        150),
                300);
        Location west = at(mesh, spit.applyAsDouble(-0.33) - 0.003, -0.33);
        Location east = at(mesh, spit.applyAsDouble(-0.33) + 0.003, -0.33);

        assertThat(mesh.size(west.nodes()[0])).isGreaterThan(4000);
        assertThat(reaches(mesh, west, east, 100_000)).isFalse();
        assertThat(reaches(mesh, west, east, 250_000)).isTrue();
    }

    /** It is 220 m wide and swings 5 km from side to side. Its length is that of the sine, by an elliptic integral. */
    @Test
    void aNarrowWindingChannelKeepsItsLengthAndSection() {
        DoubleBinaryOperator off =
                (lon, lat) -> Math.abs(lat - 0.025 * Math.sin(40 * lon)) / Math.hypot(1, Math.cos(40 * lon));
        Mesh mesh = Meshes.around(
                0.001,
                0.001,
                DEGREE,
                new MadeSea((lon, lat) -> off.applyAsDouble(lon, lat) < 0.001 ? 6 : Double.NaN, 30),
                100);
        double resistance = mesh.elements().stream()
                .mapToDouble(channel -> channel.area() / (channel.width() * channel.width() * channel.depth()))
                .sum();

        assertThat(mesh.elements()).allMatch(Element::isChannel).noneMatch(Element::assumed);
        // Cells of a sixth of the width make ragged banks, which hinder the flow a little.
        assertThat(resistance / (1.216 / (0.002 * 6))).isBetween(0.95, 1.15);
    }

    /** A step would change the value by a good share of the difference between two nodes, which is some 5 km of latitude. */
    @Property(tries = 5, seed = "7")
    void valuesHaveNoStepsAndNoOvershoot(@ForAll @IntRange(min = 0, max = 1000) int seed) {
        Mesh mesh = ofArchipelago(seed);
        double[] field = IntStream.range(0, mesh.nodes())
                .mapToDouble(node -> mesh.lat(node) + mesh.lon(node))
                .toArray();
        int steps = 0;
        double least = 0;
        for (double lat = -0.453; lat < 0.5; lat += 0.1) {
            double before = Double.NaN;
            for (double lon = 0.0001; lon < 1; lon += 0.0001) {
                Location place = mesh.waters().locate(lon, lat).orElse(null);
                double value = place == null ? Double.NaN : place.value(field, 1, 0);
                least = place == null
                        ? least
                        : Math.min(least, Arrays.stream(place.weights()).min().orElseThrow());
                steps += Math.abs(value - before) > 0.015 ? 1 : 0;
                before = value;
            }
        }
        assertThat(least).isGreaterThan(-1e-9);
        // These lines cross some 200 borders between nodes. Where three waters meet by a bank, a small step may remain.
        assertThat(steps).isLessThan(4);
    }

    @Property(tries = 5, seed = "11")
    void theCoastIsValidAndFollowsTheSoundings(@ForAll @IntRange(min = 0, max = 1000) int seed) {
        Waters waters = ofArchipelago(seed).waters();
        List<Polygon> land = CoastTracer.land(waters);
        Coastline coast = new Coastline(land);
        long differing = IntStream.range(0, 10_000)
                .filter(k -> coast.isLand(0.005 + k % 100 / 100.0, k / 100 / 100.0 - 0.495)
                        != waters.isLand(0.005 + k % 100 / 100.0, k / 100 / 100.0 - 0.495))
                .count();

        assertThat(land).isNotEmpty().allMatch(Polygon::isValid);
        // Only corners of cells are cut.
        assertThat(differing).isLessThan(100);
    }

    @Test
    void aGaugeAshoreGetsARiverAndAPondIsLand() {
        MadeSea sea =
                new MadeSea((lon, lat) -> lon < 0.5 || Math.hypot(lon - 0.8, lat + 0.3) < 0.03 ? 10 : Double.NaN, 200);
        List<MeshBuilder.Site> sites =
                List.of(new MeshBuilder.Site(0.7, 0.1, 100_000, true), new MeshBuilder.Site(0.6, 0.1, 100_000, true));
        Mesh mesh = MeshBuilder.build(DEGREE, sea, 300, block -> 1, sites, Progress.NONE);
        Waters waters = mesh.waters();

        assertThat(reaches(mesh, at(mesh, 0.45, 0.1), at(mesh, 0.7, 0.1), 50_000))
                .isTrue();
        assertThat(waters.isLand(0.7, 0.1)).isTrue();
        assertThat(waters.rivers().longest()).isCloseTo(0.2 * Sphere.DEGREE, within(300.0));
        assertThat(waters.nearest(0.65, 0.12, 5000, any -> true).orElseThrow().distance())
                .isCloseTo(0.02 * Sphere.DEGREE, within(100.0));
        assertThat(waters.isLand(0.8, -0.3)).isTrue();
    }

    @Test
    void theGlobeHasNoSeam() {
        Mesh mesh = Meshes.around(0, 0, Box.of(-180, -30, 180, 30), new MadeSea((lon, lat) -> 4000, 50_000), 2000);
        double[] sines = IntStream.range(0, mesh.nodes())
                .mapToDouble(node -> Math.sin(Math.toRadians(mesh.lon(node))))
                .toArray();

        assertThat(mesh.openSides()).allMatch(side -> Math.abs(mesh.lat(side.from())) == 30);
        assertThat(reaches(mesh, at(mesh, 178, 0), at(mesh, -175, 0), 2e6)).isTrue();
        assertThat(reaches(mesh, at(mesh, 178, 0), at(mesh, 0, 0), 2e6)).isFalse();
        assertThat(at(mesh, -179.9, 1).value(sines, 1, 0)).isCloseTo(Math.sin(Math.toRadians(-179.9)), within(1e-4));
    }
}
