package org.cotidal.engine.internal.prediction;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * Predicts a model's tide for batches of rows, each with a time and a place of its own. The rows of a batch are taken
 * tile by tile, so it reads no part of the model twice however they are scattered. It serves one request, which it
 * holds to the prediction limit.
 */
public final class TrackPredictor {
    /** Rows in a batch: 12 MB, and some ninety to each tile of FES2014 when they cover the world. */
    public static final int BATCH = 1 << 18;

    /** Rows that one thread takes at a time. */
    private static final int TURN = 1 << 12;

    /**
     * Metres. The lowest tide is searched for again once the parts have changed by this much in all, which is about
     * the most that it can have moved; so a survey needs one search in tens of metres, and not one a sounding.
     */
    private static final double SAME_TIDE = 0.001;

    /** Seconds. The terms are taken this far apart and are linear between, which costs 0.003 mm for each metre of M2. */
    private static final double KNOT = 30;

    private final ModelSea sea;
    private final Synthesis synthesis;
    private final @Nullable NodalCycle cycle;
    private final AtomicLong cost = new AtomicLong();

    /** With {@code aboveLowest}, heights are counted from the lowest astronomical tide and not from the sea's zero. */
    public TrackPredictor(ModelSea sea, boolean aboveLowest) {
        this.sea = sea;
        synthesis = sea.waves().synthesis();
        cycle = aboveLowest ? new NodalCycle(synthesis) : null;
    }

    /** Fills in the batch's heights and distances. */
    public void predict(TrackBatch batch, Progress progress) {
        spend(batch.size());
        int[] order = byTile(batch);
        Workers.forEach((order.length + TURN - 1) / TURN, progress, "Predicting", Worker::new, (worker, turn) -> {
            worker.forgetLowest();
            for (int i = turn * TURN; i < Math.min(order.length, (turn + 1) * TURN); i++) {
                worker.predict(batch, order[i], progress);
            }
        });
    }

    private void spend(int heights) {
        Limit.PREDICTIONS.check((double) cost.addAndGet(heights), "The prediction");
    }

    /** The complete rows, in the order of their tiles and within each in their own: a counting sort. */
    private int[] byTile(TrackBatch batch) {
        Lattice lattice = sea.waves().lattice();
        int across = Tile.count(lattice.columns());
        int[] starts = new int[across * Tile.count(lattice.rows()) + 1];
        int[] tiles = new int[batch.size()];
        for (int row = 0; row < tiles.length; row++) {
            tiles[row] = batch.isComplete(row)
                    ? tile(lattice.row(batch.lat(row)), lattice.rows()) * across
                            + tile(lattice.column(batch.lon(row)), lattice.columns())
                    : -1;
            starts[tiles[row] + 1] += tiles[row] < 0 ? 0 : 1;
        }
        for (int tile = 1; tile < starts.length; tile++) {
            starts[tile] += starts[tile - 1];
        }
        int[] order = new int[starts[starts.length - 1]];
        for (int row = 0; row < tiles.length; row++) {
            if (tiles[row] >= 0) {
                order[starts[tiles[row]]++] = row;
            }
        }
        return order;
    }

    private static int tile(double node, int nodes) {
        return Math.max(0, Math.min(nodes - 1, (int) node)) >> Tile.SHIFT;
    }

    /** One thread's share of the work. */
    private final class Worker {
        private final ModelSea.Cursor model = sea.cursor();
        private final TideTerms time = new TideTerms(synthesis);

        private final NodalCycle.@Nullable Search search = cycle == null ? null : cycle.search();
        private final double[] parts = new double[synthesis.size()];

        /** The terms at the knot before the last row's time, and at the one after it. */
        private double[] before = new double[parts.length];

        private double[] after = new double[parts.length];
        private double knot = Double.NaN;

        /** The parts that {@link #lowest} was found for. */
        private final double[] searched = new double[parts.length];

        private double lowest;

        void predict(TrackBatch batch, int row, Progress progress) {
            double mean = model.partsAt(batch.lon(row), batch.lat(row), parts);
            double distance = 0;
            double delay = 0;
            double share = 1;
            if (Double.isNaN(mean)) {
                progress.checkCancelled();
                ModelSea.Site site = model.nearest(batch.lon(row), batch.lat(row));
                if (site == null) {
                    return;
                }
                mean = model.partsAt(site.lon(), site.lat(), parts);
                distance = site.distance();
                delay = site.delay();
                share = site.share();
            }
            double level = search == null ? mean : -share * lowest(search);
            batch.set(row, level + share * tide(batch.time(row) - delay), distance);
        }

        private double tide(double seconds) {
            double wanted = Math.floor(seconds / KNOT);
            if (wanted != knot) {
                double[] last = after;
                after = before;
                before = last;
                if (wanted != knot + 1) {
                    time.evaluate(wanted * KNOT, before);
                }
                time.evaluate((wanted + 1) * KNOT, after);
                knot = wanted;
            }
            // Four sums, none of which waits for another.
            double earlyCos = 0;
            double earlySin = 0;
            double lateCos = 0;
            double lateSin = 0;
            for (int k = 0; k < parts.length; k += 2) {
                earlyCos += before[k] * parts[k];
                earlySin += before[k + 1] * parts[k + 1];
                lateCos += after[k] * parts[k];
                lateSin += after[k + 1] * parts[k + 1];
            }
            double share = seconds / KNOT - wanted;
            return (1 - share) * (earlyCos + earlySin) + share * (lateCos + lateSin);
        }

        /** So that a row's height does not depend on which thread took the turn before. */
        void forgetLowest() {
            Arrays.fill(searched, Double.NaN);
        }

        private double lowest(NodalCycle.Search extremes) {
            double change = 0;
            for (int k = 0; k < 2 * synthesis.waves().size(); k++) {
                change += Math.abs(parts[k] - searched[k]);
            }
            // The long-period parts are no heights: they multiply terms that stay under a fifth of a metre.
            for (int k = 2 * synthesis.waves().size(); k < parts.length; k++) {
                change += Math.abs(parts[k] - searched[k]) / 5;
            }
            if (!(change < SAME_TIDE)) {
                spend(NodalCycle.COST);
                lowest = extremes.lowest(parts);
                System.arraycopy(parts, 0, searched, 0, parts.length);
            }
            return lowest;
        }
    }
}
