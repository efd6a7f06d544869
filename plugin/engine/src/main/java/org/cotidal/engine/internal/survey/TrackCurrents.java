package org.cotidal.engine.internal.survey;

import java.util.Arrays;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.currents.LocalCurrent;
import org.cotidal.engine.internal.currents.ModelCurrents;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.internal.prediction.TideTerms;

/**
 * Predicts a model's current for batches of rows, as {@link TrackPredictor} does its tide. A batch gains its errors and
 * distances, and the two parts of its currents are kept here until the next. It serves one request.
 */
public final class TrackCurrents {
    private final ModelCurrents model;
    private double[] east = new double[0];
    private double[] north = new double[0];
    private long rows;

    public TrackCurrents(ModelCurrents model) {
        this.model = model;
    }

    public void predict(TrackBatch batch, Progress progress) {
        rows += batch.size();
        Limit.PREDICTIONS.check((double) rows, "The prediction");
        east = new double[batch.size()];
        north = new double[batch.size()];
        Arrays.fill(east, Double.NaN);
        Arrays.fill(north, Double.NaN);
        int[] order = batch.byTile(model.firstGrid().lattice());
        int turns = (order.length + TrackPredictor.TURN - 1) / TrackPredictor.TURN;
        Workers.forEach(turns, progress, "Predicting", turn -> {
            ModelCurrents.Cursor cursor = model.cursor();
            TideTerms time = new TideTerms(model.synthesis());
            LocalCurrent place = new LocalCurrent(model.synthesis());
            for (int i = turn * TrackPredictor.TURN;
                    i < Math.min(order.length, (turn + 1) * TrackPredictor.TURN);
                    i++) {
                int row = order[i];
                progress.checkCancelled();
                if (cursor.read(batch.lon(row), batch.lat(row), place)) {
                    double[] terms = time.at(batch.time(row));
                    east[row] = place.east(terms);
                    north[row] = place.north(terms);
                    batch.set(row, new Height(Double.NaN, place.error()), Double.NaN, place.distance());
                }
            }
        });
    }

    /** That of a row of the last batch; NaN where there is no current. */
    public double east(int row) {
        return east[row];
    }

    public double north(int row) {
        return north[row];
    }
}
