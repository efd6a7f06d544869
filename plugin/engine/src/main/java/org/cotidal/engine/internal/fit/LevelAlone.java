package org.cotidal.engine.internal.fit;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.cells.TideSize;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.prediction.ModelHeights;

/** When a fit maps mean sea level and no tide: because it is asked to, or because the heights have none. */
final class LevelAlone {
    /** Metres. Outside the great currents, sea level without the tide varies by less than this. */
    private static final double MOST_VARIATION = 0.15;

    private LevelAlone() {}

    /** Whether that is known before the heights are read. */
    static boolean applies(FitSettings options, Conventions conventions) {
        return options.levelOnly() || conventions.tide() == TideKind.NONE;
    }

    /** Refuses what cannot be done without a tide, and returns what to tell the user. */
    static List<String> check(FitSettings options, Conventions conventions, boolean gauges) {
        if (!applies(options, conventions)) {
            return List.of();
        }
        String cause = options.levelOnly()
                ? "constituents=none fits mean sea level alone"
                : "The tide was removed from these heights and is not stored, so only mean sea level can be fitted";
        if (conventions.reference() != Reference.ELLIPSOID) {
            throw new InputException(cause + ", and that needs heights above an ellipsoid. The reference of these is '"
                    + conventions.reference() + "'.");
        } else if (!options.namedWaves().isEmpty()) {
            throw new InputException("constituents: " + cause + ". Give constituents=none; or tideColumn=none, if the"
                    + " tide is in fact still in.");
        } else if (gauges) {
            throw new InputException("gauges: " + cause + ", and gauges give only the tide. Leave them out.");
        } else if (options.chosenMethod() == FitSettings.Method.ORTHONORMAL) {
            throw new InputException("method: " + cause + ", which orthonormal cannot do. Leave method out.");
        }
        return options.levelOnly() ? List.of() : List.of(cause + ". The model has no waves.");
    }

    /** The heights less a prior model's tide, if they may hold one, and less their spikes, if those are to be screened. */
    static HeightSource prepare(HeightSource heights, TideModel prior, FitSettings options) {
        HeightSource calm = heights;
        if (heights.conventions().tide() != TideKind.NONE
                && !prior.constituents().isEmpty()) {
            ModelHeights tide = new ModelHeights(prior, (lon, lat) -> 0, true);
            calm = new EditedHeights(heights, DropCause.OUTSIDE_MODEL, batch -> {
                ModelHeights.Cursor cursor = tide.cursor();
                return IntStream.range(0, batch.size())
                        .mapToDouble(
                                i -> batch.height()[i] - cursor.at(batch.time()[i], batch.lon()[i], batch.lat()[i]))
                        .toArray();
            });
        }
        return options.screens() ? new EditedHeights(calm, DropCause.OUTLIER, Spikes::cleared) : calm;
    }

    /**
     * Judges heights that do not say whether they hold the tide, and returns whether to fit no waves. That is left to
     * the user where waves were named or gauges given, and in seas that may really have next to no tide.
     */
    static boolean recognised(
            FitSettings options,
            Conventions conventions,
            Supplier<Optional<TideSize>> measure,
            boolean gauges,
            Consumer<String> warnings) {
        Optional<TideSize> size = conventions.tide() == TideKind.UNKNOWN ? measure.get() : Optional.empty();
        if (size.filter(TideSize::negligible).isEmpty()) {
            return false;
        }
        String found = String.format(
                Locale.ROOT,
                "The heights hold next to no tide: M2 and O1 reach %.0f mm. ",
                1000 * size.get().amplitude());
        boolean sure = size.get().openOcean()
                && conventions.reference() == Reference.ELLIPSOID
                && options.namedWaves().isEmpty()
                && !gauges;
        warnings.accept(found
                + (sure
                        ? "It has been removed, as in most products, so the model has mean sea level and no waves. To fit"
                                + " what is left of it, name the constituents."
                        : "Unless this sea is as calm as the Baltic or the Black Sea, it has been removed, and the waves"
                                + " fitted are not the tide. For mean sea level alone, give constituents=none."));
        return sure;
    }

    /** A warning if overflights differ by {@code residual} metres, which is too much for heights without a tide. */
    static Optional<String> aboutResidual(double residual, Conventions conventions) {
        return Optional.of(String.format(
                        Locale.ROOT,
                        "Overflights of one place differ by %.2f m RMS, so the heights seem to hold the tide, and a short"
                                + " record leaves some of it in msl. Give a tide model as prior, or fit the waves too.",
                        residual))
                .filter(unused -> residual > MOST_VARIATION && conventions.tide() != TideKind.NONE);
    }
}
