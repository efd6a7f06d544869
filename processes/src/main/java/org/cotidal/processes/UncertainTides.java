package org.cotidal.processes;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;

/** Warns of the points at which a model hardly knows the tide, as far beyond its last gauge. Their heights look as good as any. */
final class UncertainTides {
    /** The share of the tide that its error may be. Beyond it, two standard errors exceed the tide itself. */
    private static final double SHARE = 0.5;

    /** Metres. A smaller error is of no matter, however small the tide. */
    private static final double LEAST = 0.05;

    private UncertainTides() {}

    static Optional<Warning> among(List<Station> points) {
        double[] errors = points.stream()
                .filter(point -> error(point) > Math.max(LEAST, SHARE * tide(point)))
                .mapToDouble(UncertainTides::error)
                .sorted()
                .toArray();
        return errors.length == 0
                ? Optional.empty()
                : Optional.of(new Warning(
                        Warning.Code.UNCERTAIN_TIDE,
                        String.format(
                                Locale.ROOT,
                                "The model hardly knows the tide %s: its standard error, %s%.2f m, is over half the tide's own RMS."
                                        + " High and low waters may be hours out.",
                                points.size() == 1 ? "here" : "at " + errors.length + " of the points",
                                errors.length == 1 ? "" : "up to ",
                                errors[errors.length - 1])));
    }

    /** The RMS over time of a height's error. A wave with no stated error adds nothing. */
    private static double error(Station point) {
        return Math.sqrt(point.constants().values().stream()
                .mapToDouble(wave -> wave.error() > 0 ? wave.error() * wave.error() : 0)
                .sum());
    }

    private static double tide(Station point) {
        return Math.sqrt(point.constants().values().stream()
                .mapToDouble(wave -> wave.amplitude() * wave.amplitude() / 2)
                .sum());
    }
}
