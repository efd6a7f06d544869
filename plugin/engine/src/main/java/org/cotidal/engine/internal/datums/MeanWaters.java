package org.cotidal.engine.internal.datums;

import static org.cotidal.engine.internal.datums.LunarDays.FIRST;
import static org.cotidal.engine.internal.datums.LunarDays.LENGTH;
import static org.cotidal.engine.internal.datums.LunarDays.MARGIN;
import static org.cotidal.engine.internal.datums.LunarDays.STEPS;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.datum.Datum;

/**
 * The means of the predicted high and low waters of an epoch. An instance serves one thread.
 *
 * <p>In an epoch of ten years or more, every ninth day stands for the rest, which is in step with none of the Moon's months.
 * For 400 of NOAA's stations the means are then those of all days within 0.2 mm (median), and 19 in 20 within 2 mm.
 */
final class MeanWaters {
    private static final List<Datum> SUMMED = List.of(Datum.MLLW, Datum.MLW, Datum.MHW, Datum.MHHW);
    private static final int STRIDE = 9;
    private static final int FEWEST_DAYS_FOR_STRIDE = 3500;

    private final LunarDays days;
    private final LunarDays.Envelopes envelopes;
    private final Turns turns = new Turns();

    MeanWaters(LunarDays days, LunarDays.Envelopes envelopes) {
        this.days = days;
        this.envelopes = envelopes;
    }

    /** MLLW, MLW, MTL, MHW and MHHW for the parts of a synthesis, of which the first so many are heights. */
    Map<Datum, Tangent> find(double[] parts, int heights) {
        envelopes.find(parts);
        // Otherwise a tide of a centimetre or two would have no turns at all.
        double leastRange = Math.min(Turns.LEAST_RANGE, Math.sqrt(Rows.dot(parts, parts, heights) / 2));
        List<Mean> means = SUMMED.stream().map(unused -> new Mean()).toList();
        int stride = days.count() < FEWEST_DAYS_FOR_STRIDE ? 1 : STRIDE;
        for (int day = FIRST + 1; day + 1 < FIRST + days.count(); day += stride) {
            turns.begin(leastRange);
            addTurns(day - 1);
            addTurns(day);
            addTurns(day + 1);
            for (int k = 0; k < means.size(); k++) {
                turns.sum(SUMMED.get(k), day * LENGTH, (day + 1) * LENGTH, means.get(k));
            }
        }
        double[] kept = parts.clone();
        List<Tangent> found = means.stream().map(mean -> mean.tangent(kept)).toList();
        Map<Datum, Tangent> all = new EnumMap<>(Datum.class);
        SUMMED.forEach(level -> all.put(level, found.get(SUMMED.indexOf(level))));
        all.put(Datum.MTL, found.get(SUMMED.indexOf(Datum.MLW)).midway(found.get(SUMMED.indexOf(Datum.MHW))));
        return all;
    }

    private void addTurns(int day) {
        double[] heights = envelopes.heightsOn(day);
        for (int i = MARGIN; i < MARGIN + STEPS; i++) {
            boolean rose = heights[i] > heights[i - 1];
            if (rose != (heights[i + 1] > heights[i])) {
                double when = day + (i - MARGIN + LunarDays.vertex(heights, i)) / STEPS;
                turns.add(when * LENGTH, LunarDays.peak(heights, i), rose);
            }
        }
    }

    private final class Mean implements Turns.Sum {
        private final double[] terms = new double[days.size()];
        private double heights;
        private double weights;

        @Override
        public void add(double seconds, double height, double weight) {
            days.addTerms(seconds / LENGTH, weight, terms);
            heights += weight * height;
            weights += weight;
        }

        /** Without turns, the datum is the mean. */
        Tangent tangent(double[] parts) {
            double share = weights > 0 ? 1 / weights : 0;
            return new Tangent(
                    parts,
                    share * heights,
                    Arrays.stream(terms).map(term -> share * term).toArray());
        }
    }
}
