package org.cotidal.engine.internal.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.mesh.Meshes;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloorErrorTest {
    /**
     * On the equator and without friction, a slope s drives a transport g H s / w. Where the depth is all floor, half as
     * much floor again adds half of that; where it is a sounding, nothing.
     */
    @ParameterizedTest
    @CsvSource({"0.1, 0.5", "1000, 0"})
    void changesTheTransportOnlyWhereTheFloorSetsTheDepth(double sounding, double change) {
        Mesh mesh =
                Meshes.around(0.5, 0, Box.of(0, -0.25, 1, 0.25), new Channel(0, 2, sounding, 0).bathymetry(9000), 800);
        Hydraulics hydraulics = new Hydraulics(mesh);
        double[] heights = new double[2 * mesh.nodes()];
        for (int node = 0; node < mesh.nodes(); node++) {
            heights[2 * node] = mesh.lon(node);
        }

        double[] inflow = FloorError.inflow(
                mesh, hydraulics, Channel.FREQUENCY, new double[mesh.elements().size()], heights);

        // The first moment of the water that a uniform transport moves is that transport times the area.
        Complex moment = Complex.ZERO;
        for (int node = 0; node < mesh.nodes(); node++) {
            moment = moment.plus(Complex.at(inflow, node).times(mesh.lon(node) * Sphere.DEGREE));
        }
        double area = 2 * Channel.HALF_WIDTH * Sphere.DEGREE * Sphere.DEGREE;
        double transport = WaveEquation.GRAVITY * hydraulics.depths()[0] / Sphere.DEGREE / Channel.FREQUENCY;
        assertThat(Math.sqrt(moment.norm()) / area / transport).isCloseTo(change, within(0.02));
    }
}
