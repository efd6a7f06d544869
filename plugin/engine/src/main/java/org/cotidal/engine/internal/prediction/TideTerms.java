package org.cotidal.engine.internal.prediction;

import java.util.ArrayList;
import java.util.List;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Inference;
import org.cotidal.engine.astronomy.LongPeriodTide;
import org.cotidal.engine.astronomy.TidalBasis;
import org.jspecify.annotations.Nullable;

/**
 * The functions of time that multiply the parts of a {@link Synthesis}. An inferred minor wave is a
 * fixed combination of those parts, so its own functions are folded into theirs, and it costs nothing for each place.
 * An instance serves one thread at a time.
 */
public final class TideTerms {
    private final int size;
    private final TidalBasis basis;
    private final double[] all;
    private final Fold[] folds;
    private final @Nullable LongPeriodTide longPeriod;

    public TideTerms(Synthesis synthesis) {
        List<Constituent> waves = synthesis.waves();
        List<Constituent> evaluated = new ArrayList<>(waves);
        List<Fold> shares = new ArrayList<>();
        for (Inference minor : synthesis.infer() ? Admittance.minorWaves(waves) : List.<Inference>of()) {
            for (Inference.Share share : minor.shares()) {
                shares.add(new Fold(2 * evaluated.size(), 2 * waves.indexOf(share.reference()), share));
            }
            evaluated.add(minor.wave());
        }
        size = 2 * waves.size();
        basis = new TidalBasis(evaluated);
        all = new double[2 * evaluated.size()];
        folds = shares.toArray(Fold[]::new);
        longPeriod = synthesis.longPeriod() ? new LongPeriodTide(waves) : null;
    }

    private record Fold(int from, int to, Inference.Share share) {}

    /** The cosine and sine terms of each wave in turn, then those of the long-period tide. */
    public double[] at(double seconds) {
        double[] terms = new double[longPeriod == null ? size : size + 2];
        evaluate(seconds, terms);
        return terms;
    }

    public void evaluate(double seconds, double[] terms) {
        basis.evaluate(seconds, all, 0);
        System.arraycopy(all, 0, terms, 0, size);
        for (Fold fold : folds) {
            double cos = all[fold.from];
            double sin = all[fold.from + 1];
            terms[fold.to] += fold.share.real() * cos + fold.share.imaginary() * sin;
            terms[fold.to + 1] += fold.share.real() * sin - fold.share.imaginary() * cos;
        }
        if (longPeriod != null) {
            longPeriod.evaluate(seconds, terms, size);
        }
    }
}
