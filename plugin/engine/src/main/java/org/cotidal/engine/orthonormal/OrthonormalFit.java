package org.cotidal.engine.orthonormal;

import java.util.List;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * A finished orthonormal fit, and the ways to make one. The model's fields are evaluated when they are asked for.
 *
 * @param sums what {@link #update} needs; null for a fit of stations
 */
public record OrthonormalFit(
        TideModel model,
        OrthonormalSummary summary,
        @Nullable HeightSums sums) {
    /** The nodes of a mean sea level with a reference surface. One given on them is restored without loss. */
    public static final Lattice REFERENCE_LATTICE = new Lattice(-180, -90, 0.25, 0.25, 1440, 721);

    /** The paper's waves, the largest first, since of two that cannot be separated the later is left out. */
    private static final String PAPER_WAVES = "M2 S2 K1 O1 N2 P1 Mf Mm Ssa";

    /** Fits a record of heights, in memory that does not grow with it. */
    public static OrthonormalFit ofHeights(HeightSource source, OrthonormalOptions options, Progress progress) {
        List<Constituent> waves = options.waves().isEmpty() ? Constituent.list(PAPER_WAVES) : options.waves();
        checkSize(options.degree(), waves.size());
        return fit(new HeightSums(options.degree(), waves), source, options, progress);
    }

    /**
     * Adds heights to those of an earlier fit, whose sums are left as they were. The options and the conventions of
     * the heights must be those of that fit; the degree and the waves are taken from its sums.
     */
    public static OrthonormalFit update(
            HeightSums earlier, HeightSource more, OrthonormalOptions options, Progress progress) {
        checkSize(earlier.degree(), earlier.waves().size());
        return fit(earlier, more, options, progress);
    }

    /** Fits the constants of gauges or repeat points, each wave by itself, and their means if those are ellipsoidal. */
    public static OrthonormalFit ofStations(
            List<Station> stations, Conventions conventions, OrthonormalOptions options, Progress progress) {
        checkSize(options.degree(), 0);
        checkReference(conventions, options);
        return new StationAdjustment(conventions, options).fit(stations, progress);
    }

    private static OrthonormalFit fit(
            HeightSums earlier, HeightSource source, OrthonormalOptions options, Progress progress) {
        checkReference(source.conventions(), options);
        if (!options.robust()) {
            return readAndSolve(earlier, source, options, progress).fit();
        }
        TideModel first =
                readAndSolve(earlier, source, options, progress.part(0, 0.3)).modelWithMean();
        HeightSource screened = new OutlierScreen(source, first, progress.part(0.3, 0.45));
        return readAndSolve(earlier, screened, options, progress.part(0.45, 1)).fit();
    }

    private static HeightAdjustment readAndSolve(
            HeightSums earlier, HeightSource source, OrthonormalOptions options, Progress progress) {
        Accumulator.Reading reading = Accumulator.read(source, earlier, options, progress.part(0, 0.7));
        return new HeightAdjustment(reading, source.conventions(), options, progress.part(0.7, 1));
    }

    private static void checkReference(Conventions conventions, OrthonormalOptions options) {
        if (options.reference() != null && conventions.reference() != Reference.ELLIPSOID) {
            throw new InputException("gravity: a geoid can be taken only off heights above an ellipsoid, and the"
                    + " reference of these is '" + conventions.reference() + "'. Leave gravity out.");
        }
    }

    private static void checkSize(int degree, int waves) {
        if (degree < 0) {
            throw new InputException("degree: " + degree + " is negative.");
        }
        Limit.DEGREE.check(degree, "degree");
        double functions = Math.pow(degree + 1.0, 2);
        double unknowns = (2.0 * waves + 1) * functions;
        String subject = "Degree " + degree + (waves == 0 ? "" : " with " + waves + (waves == 1 ? " wave" : " waves"));
        Limit.UNKNOWNS.check(unknowns, subject);
        // The normal matrix; a strip of its inverse and a set of sums for each thread; a few blocks for each wave.
        double doubles = unknowns * unknowns
                + (Workers.threads() + 1) * (unknowns * functions + HeightSums.length(degree, waves))
                + (4.0 * waves + 8) * functions * functions;
        Limit.checkMemory(Double.BYTES * doubles, subject);
    }
}
