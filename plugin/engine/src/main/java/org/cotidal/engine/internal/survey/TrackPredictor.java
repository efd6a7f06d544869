package org.cotidal.engine.internal.survey;

import java.util.concurrent.atomic.AtomicLong;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.internal.datums.ModelDatums;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.prediction.Synthesis;
import org.cotidal.engine.internal.prediction.TideTerms;
import org.jspecify.annotations.Nullable;

/**
 * Predicts a model's tide for batches of rows, each with a time and a place of its own. The rows of a batch are taken
 * tile by tile, so it reads no part of the model twice however they are scattered. It serves one request, which it
 * holds to the prediction limit.
 */
public final class TrackPredictor {
    /** Rows in a batch: 15 MB, and some ninety to each tile of FES2014 when they cover the world. */
    public static final int BATCH = 1 << 18;

    /** Rows that one thread takes at a time. */
    static final int TURN = 1 << 12;

    /** Seconds. The terms are taken this far apart and are linear between, which costs 0.003 mm for each metre of M2. */
    private static final double KNOT = 30;

    private final ModelSea sea;
    private final Synthesis synthesis;
    private final ModelDatums datums;
    private final Datum zero;
    private final @Nullable Departures observed;
    private final AtomicLong cost = new AtomicLong();

    /** Heights are counted from {@code zero}, and gain the {@code observed} departures unless those are null. */
    public TrackPredictor(ModelDatums datums, Datum zero, @Nullable Departures observed) {
        datums.require(zero, "relativeTo");
        this.datums = datums;
        this.zero = zero;
        this.observed = observed;
        sea = datums.sea();
        synthesis = sea.waves().synthesis();
    }

    public boolean isObserved() {
        return observed != null;
    }

    /** Fills in the batch's heights and distances. */
    public void predict(TrackBatch batch, Progress progress) {
        spend(batch.size());
        int[] order = batch.byTile(sea.waves().lattice());
        Workers.forEach((order.length + TURN - 1) / TURN, progress, "Predicting", Worker::new, (worker, turn) -> {
            // So that a row's height does not depend on which thread took the turn before.
            worker.levels.forget();
            for (int i = turn * TURN; i < Math.min(order.length, (turn + 1) * TURN); i++) {
                worker.predict(batch, order[i], progress);
            }
        });
    }

    private void spend(int heights) {
        if (heights > 0) {
            Limit.PREDICTIONS.check((double) cost.addAndGet(heights), "The prediction");
        }
    }

    /** One thread's share of the work. */
    private final class Worker {
        private final ModelSea.Cursor model = sea.cursor();
        private final TideTerms time = new TideTerms(synthesis);

        private final ModelDatums.Cursor levels = datums.cursor();
        private final Departures.@Nullable Cursor gauges = observed == null ? null : observed.cursor();
        private final LocalTide place = new LocalTide(synthesis);
        private final double[] parts = place.parts();

        /** The terms at the knot before the last row's time, and at the one after it. */
        private double[] before = new double[parts.length];

        private double[] after = new double[parts.length];
        private double knot = Double.NaN;

        void predict(TrackBatch batch, int row, Progress progress) {
            boolean found = model.read(batch.lon(row), batch.lat(row), place);
            if (!found || place.distance() > 0) {
                progress.checkCancelled();
            }
            if (!found) {
                return;
            }
            Height datum = levels.height(zero, place);
            spend(levels.takeCost());
            Height departure = new Height(0, Math.sqrt(place.variance()));
            if (gauges != null) {
                gauges.moveTo(place);
                departure = gauges.at(batch.time(row));
            }
            Height level = new Height(tide(batch.time(row)) + departure.metres(), departure.error());
            batch.set(row, level.minus(datum), departure.metres(), place.distance());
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
    }
}
