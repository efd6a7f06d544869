package org.cotidal.engine.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.junit.jupiter.api.Test;

class OverviewTest {
    private static Canvas canvas(int columns, int rows) {
        return Canvas.of(new Lattice(0.5, 0.5, 1, 1, columns, rows), null, null, LandMask.NONE::isLand);
    }

    private static List<Raster> halve(Drawing drawing) {
        List<Raster> strips = new ArrayList<>();
        Overview overview = new Overview(drawing.lattice(), drawing.bands(), 4, strips::add);
        for (int top = drawing.lattice().rows(); top > 0; top -= 3) {
            overview.accept(drawing.rows(Math.max(0, top - 3), Math.min(3, top), Progress.NONE));
        }
        return strips;
    }

    @Test
    void phasesEitherSideOfZeroGiveZeroAndLandIsNoZeroTide() {
        Drawing wave = new Drawing(canvas(2, 2), WaveBands.ALL, () -> (lon, lat, bands) -> {
            double phase = Math.toRadians(lon < 1 ? 350 : 10);
            WaveBands.fill(
                    lat > 1 ? Float.NaN : (float) Math.cos(phase),
                    lat > 1 ? Float.NaN : (float) Math.sin(phase),
                    0.5f,
                    bands);
        });
        List<Raster.Band> bands = halve(wave).get(0).bands();
        assertThat((double) bands.get(0).values()[0]).isCloseTo(Math.cos(Math.toRadians(10)), within(1e-6));
        assertThat(Angles.wrap180(bands.get(1).values()[0])).isCloseTo(0, within(1e-4));
    }

    @Test
    void directionsEitherSideOfNorthAreNeverSouth() {
        Drawing stream =
                Drawing.of(canvas(5, 5), "direction", "degree", () -> (lon, lat) -> (int) lon % 2 == 0 ? 350 : 10);
        for (float direction : halve(stream).get(0).bands().get(0).values()) {
            assertThat(direction).isIn(350f, 10f);
        }
    }

    @Property(tries = 40, seed = "5")
    void anOverviewOfAnySizeCoversTheSameAreaAndKeepsTheMean(
            @ForAll @IntRange(min = 1, max = 40) int columns, @ForAll @IntRange(min = 1, max = 40) int rows) {
        Drawing slope = Drawing.of(canvas(columns, rows), "msl", "m", () -> (lon, lat) -> lon + 2 * lat);
        double volume = 0;
        for (Raster strip : halve(slope)) {
            Lattice cells = strip.lattice();
            for (int cell = 0; cell < cells.size(); cell++) {
                double value = strip.bands().get(0).values()[cell];
                double centre = cells.lon(cell % cells.columns()) + 2 * cells.lat(cell / cells.columns());
                // A cell that is cut stands for its own centre: up to a sixth of a cell out along each axis.
                assertThat(value).isCloseTo(centre, within(3.0 / 6));
                volume += value * cells.lonStep() * cells.latStep();
            }
        }
        assertThat(volume / columns / rows).isCloseTo(columns / 2.0 + rows, within(1e-4));
    }
}
