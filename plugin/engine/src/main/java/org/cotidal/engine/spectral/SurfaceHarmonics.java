package org.cotidal.engine.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;

/**
 * Between a field and its series on the sphere, whose latitude is taken to be the lattice's.
 *
 * <p>The quadrature in latitude is Fejer's first rule where the rows are cell centres, and Clenshaw and Curtis's where
 * they include the poles. On a global lattice both are exact for a series whose degree is under half the rows.
 */
public final class SurfaceHarmonics {
    private SurfaceHarmonics() {}

    /** The sum of a series at every node. */
    public static Field synthesise(Coefficients series, Lattice lattice, Progress progress) {
        float[] values = new float[lattice.size()];
        double[] latitudes = latitudes(lattice);
        Workers.forEach(Parallels.blocks(lattice.rows()), progress, "Summing harmonics", block -> {
            double[] radians = Parallels.block(latitudes, block);
            Spectra spectra = Parallels.onSphere(radians).sum(series);
            RowSynthesis synthesis = new RowSynthesis(series.degree(), lattice);
            double[] line = new double[lattice.columns()];
            for (int i = 0; i < radians.length; i++) {
                synthesis.evaluate(spectra, i, line);
                int first = lattice.index(0, block * Parallels.BLOCK + i);
                for (int column = 0; column < line.length; column++) {
                    values[first + column] = (float) line[column];
                }
            }
        });
        return new Field(lattice, values);
    }

    /** The series of a field that is zero on land, where it has no value, and outside its lattice. */
    public static Coefficients analyse(Field field, LandMask land, int degree, Progress progress) {
        return analyse(new FieldTiles(List.of(field)), 0, land, degree, progress);
    }

    /** The same for one part of a tiled grid. */
    public static Coefficients analyse(TiledGrid grid, int part, LandMask land, int degree, Progress progress) {
        Lattice lattice = grid.lattice();
        Coefficients series = new Coefficients(degree);
        double[] latitudes = latitudes(lattice);
        Workers.forEach(Parallels.blocks(lattice.rows()), progress, "Expanding in harmonics", block -> {
            double[] radians = Parallels.block(latitudes, block);
            double[] weights = Arrays.stream(radians)
                    .map(lat -> weight(lat, lattice.latStep()))
                    .toArray();
            Spectra spectra = spectra(grid.cursor(), part, land, degree, block * Parallels.BLOCK, radians.length);
            Parallels.onSphere(radians).project(spectra, weights, series);
        });
        return series;
    }

    private static Spectra spectra(GridCursor field, int part, LandMask land, int degree, int firstRow, int rows) {
        Lattice lattice = field.lattice();
        Spectra spectra = new Spectra(degree, rows);
        ChirpTransform transform = new ChirpTransform(lattice.columns(), degree + 1, lattice.lonStep());
        for (int i = 0; i < rows; i++) {
            for (int column = 0; column < lattice.columns(); column++) {
                double value = field.node(part, column, firstRow + i);
                boolean empty = Double.isNaN(value) || land.isLand(lattice.lon(column), lattice.lat(firstRow + i));
                transform.real[column] = empty ? 0 : value;
                transform.imaginary[column] = 0;
            }
            transform.run();
            for (int m = 0; m <= degree; m++) {
                double share = lattice.lonStep() / (m == 0 ? 360 : 180);
                double cos = share * Math.cos(Math.toRadians(m * lattice.west() % 360));
                double sin = share * Math.sin(Math.toRadians(m * lattice.west() % 360));
                spectra.cosines()[m][i] = transform.real[m] * cos - transform.imaginary[m] * sin;
                spectra.sines()[m][i] = transform.real[m] * sin + transform.imaginary[m] * cos;
            }
        }
        return spectra;
    }

    /** The Fourier series of cos(latitude), cut where rows {@code step} degrees apart stop resolving it. */
    private static double weight(double radians, double step) {
        double pastPole = Math.toDegrees(Math.abs(radians)) - 90;
        if (pastPole > step / 4) {
            return 0;
        }
        double rows = 180 / step;
        double sum = 1;
        for (int k = 1; 2 * k < rows; k++) {
            sum -= 2 * Math.cos(k * (Math.PI - 2 * radians)) / (4.0 * k * k - 1);
        }
        return (pastPole > -step / 4 ? 1 : 2) * sum / rows;
    }

    private static double[] latitudes(Lattice lattice) {
        return IntStream.range(0, lattice.rows())
                .mapToDouble(row -> Math.toRadians(lattice.lat(row)))
                .toArray();
    }
}
