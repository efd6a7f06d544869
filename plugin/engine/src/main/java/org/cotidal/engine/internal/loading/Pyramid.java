package org.cotidal.engine.internal.loading;

import java.util.List;
import java.util.function.Consumer;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/**
 * The water of all waves in cells of 0.5, 1 and 2 degrees, each taken as a point at the centre of its sea. A station
 * takes distant water from the large cells, as in a tree code (Barnes and Hut 1986), and shares the geometry among
 * the waves. So its cost does not depend on how fine the model is.
 */
final class Pyramid {
    /** A cell of each level, from the finest, is opened when its chord to the station is under so many degrees. */
    private static final double[] OPENED = {1.5, 10, 20};

    private final Level[] levels = new Level[OPENED.length];
    private final int parts;

    /** The two parts of each wave's uniform layer, which has been taken off. */
    private final double[] layers;

    /** For each cell the unit vector of its centre, each wave's two parts times the area, and whether any is not 0. */
    private record Level(Lattice lattice, double[] centres, float[] volumes, boolean[] wet) {}

    Pyramid(List<TideModel> models, List<Constituent> waves, Field sea, Progress progress) {
        Lattice finest = sea.lattice();
        parts = 2 * waves.size();
        layers = new double[parts];
        Limit.checkMemory(
                finest.size() * (Cells.BYTES + 1.4 * (3 * Double.BYTES + parts * Float.BYTES)),
                "The load of the waves");
        for (int level = 0; level < levels.length; level++) {
            levels[level] = level(Lattice.cells(Box.WORLD, finest.latStep() * (1 << level)), sea, level);
        }
        for (int k = 0; k < waves.size(); k++) {
            progress.report((double) k / waves.size(), "Weighing " + waves.get(k));
            Cells cells = Cells.of(models, waves.get(k), sea, progress);
            for (int part = 0; part < 2; part++) {
                layers[2 * k + part] = cells.conserve(cells.parts()[part]);
                pour(cells, cells.parts()[part], 2 * k + part);
            }
        }
    }

    double[] layers() {
        return layers;
    }

    /** Adds all the water to a station's sum but that of the nearest cells, which are handed over instead. */
    void addTo(StationSum sum, Consumer<Box> near) {
        Lattice coarsest = levels[levels.length - 1].lattice;
        for (int row = 0; row < coarsest.rows(); row++) {
            for (int column = 0; column < coarsest.columns(); column++) {
                visit(levels.length - 1, column, row, sum, near);
            }
        }
    }

    private void visit(int number, int column, int row, StationSum sum, Consumer<Box> near) {
        Level level = levels[number];
        int cell = row * level.lattice.columns() + column;
        double chord = sum.chord(level.centres, cell);
        if (chord >= Math.toRadians(OPENED[number])) {
            if (level.wet[cell]) {
                sum.add(level.centres, level.volumes, cell, chord);
            }
        } else if (number > 0) {
            for (int child = 0; child < 4; child++) {
                visit(number - 1, 2 * column + child % 2, 2 * row + child / 2, sum, near);
            }
        } else {
            double half = level.lattice.latStep() / 2;
            double lon = level.lattice.lon(column);
            double lat = level.lattice.lat(row);
            near.accept(new Box(lon - half, lat - half, lon + half, lat + half));
        }
    }

    private Level level(Lattice lattice, Field sea, int number) {
        Lattice finest = sea.lattice();
        double[] centres = new double[3 * lattice.size()];
        for (int row = 0; row < finest.rows(); row++) {
            for (int column = 0; column < finest.columns(); column++) {
                // A cell without sea keeps its own centre.
                double weight = (1e-6 + sea.node(column, row)) * Math.cos(Math.toRadians(finest.lat(row)));
                double[] vector = Sphere.unitVector(finest.lon(column), finest.lat(row));
                for (int axis = 0; axis < 3; axis++) {
                    centres[3 * lattice.index(column >> number, row >> number) + axis] += weight * vector[axis];
                }
            }
        }
        for (int at = 0; at < centres.length; at += 3) {
            double length = Math.sqrt(
                    centres[at] * centres[at] + centres[at + 1] * centres[at + 1] + centres[at + 2] * centres[at + 2]);
            for (int axis = 0; axis < 3; axis++) {
                centres[at + axis] /= length;
            }
        }
        return new Level(lattice, centres, new float[parts * lattice.size()], new boolean[lattice.size()]);
    }

    private void pour(Cells cells, float[] heights, int part) {
        Lattice finest = cells.lattice();
        for (int row = 0; row < finest.rows(); row++) {
            double area = cells.area(row);
            for (int column = 0; column < finest.columns(); column++) {
                float volume = (float) (area * heights[row * finest.columns() + column]);
                for (int number = 0; number < levels.length && volume != 0; number++) {
                    Level level = levels[number];
                    int cell = level.lattice.index(column >> number, row >> number);
                    level.volumes[parts * cell + part] += volume;
                    level.wet[cell] = true;
                }
            }
        }
    }
}
