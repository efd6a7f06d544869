package org.cotidal.engine.internal.cells;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;

/** The cells that hold heights, out of a lattice over the whole world. Memory follows the area, not the record. */
final class CellTable {
    /** Cells in one turn of a worker: some milliseconds of solving. */
    private static final int CHUNK = 256;

    /** Cells whose median is taken for that of all, which it then gives to a few per cent. */
    private static final int SAMPLED = 500;

    private final Lattice lattice;
    private final List<Constituent> waves;
    private final CellMap<Cell> cells;
    private final AtomicInteger made = new AtomicInteger();

    CellTable(double step, List<Constituent> waves) {
        lattice = Lattice.cells(Box.WORLD, step);
        this.waves = List.copyOf(waves);
        cells = new CellMap<>(lattice);
    }

    Lattice lattice() {
        return lattice;
    }

    double step() {
        return lattice.lonStep();
    }

    List<Constituent> waves() {
        return waves;
    }

    /** The cell of an index, made if need be. */
    Cell cell(int index) {
        Cell cell = cells.get(index);
        if (cell != null) {
            return cell;
        }
        int width = Cell.width(waves.size());
        // As much again is needed to map them.
        Limit.checkMemory(
                2.0 * Double.BYTES * Cell.at(width, 0) * made.incrementAndGet(),
                "A fit of " + waves.size() + " waves over this area");
        return cells.putIfAbsent(index, new Cell(width));
    }

    /** The indices of the cells that hold heights, rising. */
    int[] indices() {
        return cells.indices().filter(index -> cell(index).overflights > 0).toArray();
    }

    /** At most {@code count} of those indices, evenly spread. */
    int[] sample(int count) {
        int[] all = indices();
        int taken = Math.min(count, all.length);
        return IntStream.range(0, taken)
                .map(i -> all[(int) ((long) i * all.length / taken)])
                .toArray();
    }

    /** What {@code work} makes of each cell's index, in the order of the indices. */
    <T> List<T> collect(Progress progress, String task, IntFunction<Stream<T>> work) {
        int[] all = indices();
        return Workers.map((all.length + CHUNK - 1) / CHUNK, progress, task, chunk -> Arrays.stream(
                                all, chunk * CHUNK, Math.min(all.length, (chunk + 1) * CHUNK))
                        .boxed()
                        .flatMap(work::apply)
                        .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The median variance of an overflight, over the cells that have enough to tell; {@code solver} solves one. */
    double typicalVariance(IntFunction<CellFit> solver) {
        double[] variances = Arrays.stream(sample(SAMPLED))
                .mapToObj(solver)
                .filter(fit -> fit.freedom() >= CellFit.PRIOR_FREEDOM)
                .mapToDouble(CellFit::overflightVariance)
                .toArray();
        return Median.orElse(variances, CellFit.USUAL_VARIANCE);
    }

    double lon(int index, double x) {
        return lattice.lon(index % lattice.columns()) + x * step() / 2;
    }

    double lat(int index, double y) {
        return lattice.lat(index / lattice.columns()) + y * step() / 2;
    }
}
