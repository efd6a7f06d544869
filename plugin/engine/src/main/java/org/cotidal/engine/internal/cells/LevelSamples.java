package org.cotidal.engine.internal.cells;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.internal.gridding.Sample;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/**
 * Mean sea level where it was observed.
 *
 * @param sharedVariance by longitude and latitude, the square metres of error that the samples do not state
 */
public record LevelSamples(List<Sample> samples, DoubleBinaryOperator sharedVariance) {
    /** Degrees: wide enough that most of the sea between tracks has a value, and narrower than an eddy field. */
    private static final double BLOCK = 2;

    /** The cells' shared variances are averaged over blocks, by their samples. The median serves away from them. */
    static LevelSamples of(CellTable table, List<BinLevels> cells) {
        Lattice blocks = Lattice.cells(Box.WORLD, BLOCK);
        float[] variances = new float[blocks.size()];
        int[] counts = new int[blocks.size()];
        for (BinLevels cell : cells) {
            int block = blocks.cell(table.lon(cell.index(), 0), table.lat(cell.index(), 0));
            variances[block] += (float) (cell.samples().size() * cell.sharedVariance());
            counts[block] += cell.samples().size();
        }
        for (int block = 0; block < counts.length; block++) {
            variances[block] /= (float) counts[block];
        }
        Field field = new Field(blocks, variances);
        double usual = Median.orElse(
                cells.stream().mapToDouble(BinLevels::sharedVariance).toArray(), 0);
        return new LevelSamples(
                cells.stream().flatMap(cell -> cell.samples().stream()).toList(), (lon, lat) -> {
                    double variance = field.at(lon, lat);
                    return Double.isNaN(variance) ? usual : variance;
                });
    }
}
