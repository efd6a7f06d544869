package org.cotidal.engine.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class SeaFieldTest {
    private static final Lattice WORLD = Lattice.cells(Box.WORLD, 2);

    /** Land from 10.75 to 40 E. */
    private static LandMask continent() {
        Lattice fine = Lattice.cells(new Box(0, -30, 60, 30), 0.25);
        BitSet land = new BitSet();
        for (int cell = 0; cell < fine.size(); cell++) {
            double lon = fine.lon(cell % fine.columns());
            land.set(cell, lon > 10.75 && lon < 40);
        }
        return new LandMask(fine, land);
    }

    @Test
    void theSeaKeepsItsValueRightUpToACoastThatIsFinerThanTheCells() {
        LandMask land = continent();
        SeaField sea = new SeaField(Field.of(WORLD, (lon, lat) -> land.isLand(lon, lat) ? Double.NaN : 2), land);
        assertThat(sea.at(10.7, 0.3)).isCloseTo(2, within(1e-6));
        assertThat(sea.at(10.8, 0.3)).isNaN();
        assertThat(sea.isSurrounded(10.7, 0.3)).isFalse();
        assertThat(sea.isSurrounded(8.7, 0.3)).isTrue();
    }

    @Test
    void openSeaWithoutValuesStaysEmptyFromTheEdgeOfItsCells() {
        SeaField sea = new SeaField(Field.of(WORLD, (lon, lat) -> lon < -20 ? 1 : Double.NaN), continent());
        assertThat(sea.at(-20.1, 0)).isCloseTo(1, within(1e-6));
        assertThat(sea.at(-19.9, 0)).isNaN();
    }

    @Test
    void smallCellsThatACoarserMaskLeftEmptyAreFilledUpToTheCoast() {
        Lattice fine = Lattice.cells(new Box(0, -1, 3, 1), 1.0 / 16);
        Field field = Field.of(fine, (lon, lat) -> lon > 0.5 && lon < 1.875 ? 2 : Double.NaN);
        SeaField sea = new SeaField(field, (Land) (lon, lat) -> lon > 1.99);
        assertThat(sea.at(1.985, 0.3)).isCloseTo(2, within(1e-6));
        assertThat(sea.at(1.995, 0.3)).isNaN();
        assertThat(sea.at(0.49, 0.3)).isNaN();
    }

    @Property(seed = "6", tries = 30)
    void thereIsNoSeamAtTheAntimeridian(@ForAll @DoubleRange(min = 175, max = 185) double lon) {
        SeaField sea = new SeaField(Field.of(WORLD, (x, y) -> Math.sin(Math.toRadians(5 * x + y))), LandMask.NONE);
        // Bilinear interpolation would be out by up to 0.004.
        assertThat(sea.at(lon, 10.4)).isCloseTo(Math.sin(Math.toRadians(5 * lon + 10.4)), within(2e-4));
    }

    @Test
    void aWindowWithItsMarginGivesTheValuesOfTheWholeField() {
        LandMask land = continent();
        DoubleBinaryOperator values = (lon, lat) -> land.isLand(lon, lat) ? Double.NaN : Math.sin(lon * lat);
        int cells = 2 + 2 * SeaField.REACH;
        Lattice window = new Lattice(9 - 2 * SeaField.REACH, 1 - 2 * SeaField.REACH, 2, 2, cells, cells);
        assertThat(new SeaField(Field.of(window, values), land).at(10.5, 2.2))
                .isCloseTo(new SeaField(Field.of(WORLD, values), land).at(10.5, 2.2), within(1e-9));
    }

    @Test
    void linesEndAtTheShore() throws ParseException {
        LineString line = (LineString) new WKTReader().read("LINESTRING (0 0, 1 0, 2 0, 3 0, 4 0)");
        List<LineString> parts = Shore.cut(line, point -> point.x < 1.3 || point.x > 2.6);
        assertThat(parts).hasSize(2);
        assertThat(parts.get(0).getEndPoint().getX()).isBetween(1.3 - 1.0 / 16, 1.3);
        assertThat(parts.get(1).getStartPoint().getX()).isBetween(2.6, 2.6 + 1.0 / 16);
    }
}
