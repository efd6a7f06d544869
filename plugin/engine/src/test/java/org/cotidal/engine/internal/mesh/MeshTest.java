package org.cotidal.engine.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.sea.MadeSea;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;
import org.junit.jupiter.api.Test;

class MeshTest {
    private static Mesh mesh(Box box, DoubleBinaryOperator depths, int nodes) {
        return MeshBuilder.build(box, new MadeSea(depths, 1000), 1500, nodes, (lon, lat) -> 1, Progress.NONE);
    }

    @Property(tries = 10, seed = "3")
    void aRoundSeaKeepsItsAreaAndLinearFieldsAreExact(
            @ForAll @IntRange(min = -180, max = 180) int middle, @ForAll @IntRange(min = -60, max = 60) int lat) {
        Box box = Box.of(middle - 4, lat - 2, middle + 4, lat + 2);
        Mesh mesh = mesh(box, (x, y) -> Sphere.distance(middle, lat, x, y) < 150_000 ? 50 : Double.NaN, 1500);
        double[] latitudes =
                IntStream.range(0, mesh.nodes()).mapToDouble(mesh::lat).toArray();

        assertThat(mesh.elements().stream().mapToDouble(Element::area).sum() / (Math.PI * 150_000 * 150_000))
                .isCloseTo(1, within(0.01));
        assertThat(mesh.openSides()).isEmpty();
        assertThat(mesh.locate(middle + 0.3, lat - 0.77).orElseThrow().value(latitudes, 1, 0))
                .isCloseTo(lat - 0.77, within(1e-9));
        assertThat(mesh.locate(middle, lat + 1.8)).isEmpty();
    }

    @Test
    void cellsAreSmallerOnAShelfThanInTheDeep() {
        Mesh mesh = mesh(Box.of(0, 0, 6, 6), (lon, lat) -> lon < 3 ? 30 : 4000, 3000);
        DoubleUnaryOperator area = lon -> mesh.elements()
                .get(mesh.locate(lon, 3.1).orElseThrow().element())
                .area();

        assertThat(area.applyAsDouble(5.1) / area.applyAsDouble(1.1)).isGreaterThan(3);
    }

    @Test
    void anIsthmusNarrowerThanTheCellsPartsTwoSeas() {
        Mesh mesh =
                mesh(Box.of(0, 0, 6, 6), (lon, lat) -> Math.abs(lon - 3 - 0.1 * lat) < 0.04 ? Double.NaN : 100, 600);
        BitSet west = Support.of(mesh, mesh.locate(1, 3).orElseThrow().nodes(), 5e6, 5e6);

        assertThat(mesh.locate(2.5, 5).orElseThrow().touches(west)).isTrue();
        assertThat(mesh.locate(4.5, 5).orElseThrow().touches(west)).isFalse();
    }

    @Test
    void theGlobeHasNoSeam() {
        Mesh mesh = MeshBuilder.build(
                Box.of(-180, -30, 180, 30),
                new MadeSea((lon, lat) -> 4000, 1000),
                50_000,
                2000,
                (lon, lat) -> 1,
                Progress.NONE);
        BitSet near = Support.of(mesh, mesh.locate(178, 0).orElseThrow().nodes(), 2e6, 2e6);

        assertThat(mesh.openSides()).allMatch(side -> Math.abs(mesh.lat(side.from())) == 30);
        assertThat(mesh.locate(-175, 0).orElseThrow().touches(near)).isTrue();
        assertThat(mesh.locate(0, 0).orElseThrow().touches(near)).isFalse();
    }
}
