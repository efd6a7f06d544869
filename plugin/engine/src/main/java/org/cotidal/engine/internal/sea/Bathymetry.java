package org.cotidal.engine.internal.sea;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Sphere;

/** Depths with their own coastline, and how finely they are known. */
public interface Bathymetry {
    /** Metres, not negative; NaN on land. */
    double depth(double lon, double lat);

    /** The size in metres of the cells that hold the depths at a place. */
    double cell(double lon, double lat);

    /** The user's own grid of depths, if there is one. */
    default Optional<Field> grid() {
        return Optional.empty();
    }

    /** Depths from cells of some metres, inside a coastline. */
    static Bathymetry of(Land land, DoubleBinaryOperator depths, double cell) {
        return new Bathymetry() {
            @Override
            public double depth(double lon, double lat) {
                return land.isLand(lon, lat) ? Double.NaN : depths.applyAsDouble(lon, lat);
            }

            @Override
            public double cell(double lon, double lat) {
                return cell;
            }
        };
    }

    /** These depths, replaced inside a grid by its own, which are positive down. A cell with none above zero is land. */
    default Bathymetry overlaid(Field grid) {
        Bathymetry outside = this;
        double cell = grid.lattice().latStep() * Sphere.DEGREE;
        return new Bathymetry() {
            @Override
            public double depth(double lon, double lat) {
                int index = grid.lattice().cell(lon, lat);
                if (index < 0) {
                    return outside.depth(lon, lat);
                }
                return grid.values()[index] > 0 ? grid.values()[index] : Double.NaN;
            }

            @Override
            public double cell(double lon, double lat) {
                return grid.lattice().cell(lon, lat) < 0 ? outside.cell(lon, lat) : cell;
            }

            @Override
            public Optional<Field> grid() {
                return Optional.of(grid);
            }
        };
    }
}
