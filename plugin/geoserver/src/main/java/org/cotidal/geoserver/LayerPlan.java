package org.cotidal.geoserver;

import java.util.List;
import java.util.Locale;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.atlas.CurrentQuantity;
import org.cotidal.engine.internal.atlas.WaveSuffix;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.prediction.TideQuantity;
import org.cotidal.styles.Theme;

/**
 * A layer that is yet to be drawn: its words and themes.
 *
 * @param label a few words for titles and legends
 * @param themes of its styles, the default first; one whose band turns out to be empty is left out
 */
record LayerPlan(Subject subject, String label, String description, List<Theme> themes) {
    static LayerPlan of(Constituent wave, Conventions conventions) {
        String tide = conventions.tide() == TideKind.UNKNOWN ? "tide" : conventions.tide() + " tide";
        return new LayerPlan(
                Subject.of(wave.name()),
                wave.name(),
                "The " + wave + " constituent of the " + tide + ": amplitude in metres, Greenwich phase lag in degrees"
                        + " (UTC), and the in-phase and quadrature parts with their standard error in metres.",
                List.of(Theme.COTIDAL, Theme.AMPLITUDE, Theme.PHASE, Theme.STANDARD_ERROR));
    }

    static LayerPlan ofLoad(Constituent wave) {
        return new LayerPlan(
                Subject.of(WaveSuffix.LOAD.name(wave)),
                wave + " load tide",
                "The rise of the land and the sea floor under the load of " + wave + ": amplitude in metres, Greenwich"
                        + " phase lag in degrees (UTC), and the in-phase and quadrature parts in metres.",
                List.of(Theme.COTIDAL, Theme.AMPLITUDE, Theme.PHASE));
    }

    static LayerPlan of(Surface surface, GridRequest grid) {
        String label =
                switch (surface) {
                    case MSL -> "Mean sea level";
                    case GEOID -> "Geoid";
                    case SST -> "Sea surface topography";
                };
        return new LayerPlan(
                Subject.of(surface.toString()),
                label,
                label + ", in metres above " + (surface == Surface.SST ? "the geoid" : ellipsoid(grid)) + ".",
                List.of(Theme.ofBand(surface.toString()), Theme.STANDARD_ERROR));
    }

    static LayerPlan of(TideQuantity quantity, Subject subject, GridRequest grid, DatumOptions datums) {
        Datum zero = subject.relativeTo();
        String height = ", in metres above "
                + (zero == Datum.ELLIPSOID ? ellipsoid(grid) : zero.title().toLowerCase(Locale.ROOT));
        String withError = height + ", with its standard error.";
        String meaning =
                switch (quantity) {
                    case TIDE_HEIGHT -> "The predicted height of the sea at each time (UTC)" + height + ".";
                    case FORM_FACTOR -> "The ratio of amplitudes (K1 + O1) / (M2 + S2).";
                    case SPRING_RANGE -> "Twice the sum of the amplitudes of M2 and S2, in metres.";
                    case LAT, HAT, MLLW, MLW, MTL, MHW, MHHW, CD -> quantity.title() + withError;
                    case MHWS, MLWS -> quantity.title() + ", from M2 and S2" + withError;
                };
        String above =
                switch (zero) {
                    case MSL -> "";
                    case ELLIPSOID -> " above " + grid.ellipsoid();
                    default ->
                        " above " + (zero.isTidal() ? zero.name() : zero.title().toLowerCase(Locale.ROOT));
                };
        Theme theme = zero == Datum.MSL ? Theme.ofBand(quantity.toString()) : Theme.DATUM;
        return new LayerPlan(
                subject,
                quantity.title() + above,
                meaning + basis(subject, datums),
                quantity.level().isPresent() ? List.of(theme, Theme.STANDARD_ERROR) : List.of(theme));
    }

    static LayerPlan of(CurrentQuantity quantity, Subject subject) {
        String meaning =
                switch (quantity.kind()) {
                    case SPEED ->
                        "The predicted tidal current at each time (UTC): its speed in m/s, the true direction toward"
                                + " which it flows, and its eastward and northward parts.";
                    case ELLIPSE ->
                        "The ellipse of the " + quantity.waves().get(0) + " current: its semi-axes in m/s, the"
                                + " minor positive if it turns anticlockwise; its inclination anticlockwise from east, and its"
                                + " Greenwich phase lag, in degrees.";
                    case SPRING_SPEED -> "The sum of the greatest speeds of M2 and S2, in m/s.";
                    case POWER_DENSITY ->
                        "Half the density of sea water times the mean cube of the speed over 18.6 years, in W/m2.";
                };
        List<Theme> themes =
                switch (quantity.kind()) {
                    case SPEED -> List.of(Theme.STREAM, Theme.ARROWS);
                    case ELLIPSE -> List.of(Theme.WAVE_CURRENT, Theme.ELLIPSES, Theme.STANDARD_ERROR);
                    case SPRING_SPEED -> List.of(Theme.SPRING_SPEED, Theme.STANDARD_ERROR);
                    case POWER_DENSITY -> List.of(Theme.POWER_DENSITY);
                };
        return new LayerPlan(
                subject,
                quantity.title() + (subject.surface() ? " at the surface" : ""),
                meaning
                        + (subject.surface()
                                ? " The current is that at the surface, taken as 8/7 of the mean over the depth."
                                : " The current is the mean over the depth."),
                themes);
    }

    /** The epoch of a layer's datums, and whether each is tied. */
    private static String basis(Subject subject, DatumOptions datums) {
        List<String> sentences = subject.levels().stream()
                .filter(level -> level != Datum.ELLIPSOID)
                .map(level -> (level.isTidal() ? level.name() : level.title()) + ties(level, datums))
                .toList();
        return sentences.isEmpty() ? "" : " The epoch is " + datums.epoch() + ". " + String.join(" ", sentences);
    }

    private static String ties(Datum level, DatumOptions datums) {
        long stations = datums.stations(level);
        if (stations > 0) {
            return " is tied to official values at " + stations + (stations == 1 ? " station." : " stations.");
        }
        return level == Datum.MTL && datums.stations(Datum.MLW) + datums.stations(Datum.MHW) > 0
                ? " lies midway between MLW and MHW, and follows their official values."
                : " is from the waves alone, and is not tied to official values.";
    }

    /** A layer's first style is named as the layer is, unless the layer is a wave, which has several of equal rank. */
    String styleName(String layer, Theme theme) {
        boolean plain = theme == themes.get(0) && theme != Theme.COTIDAL;
        return plain ? layer : layer + "_" + theme.name().toLowerCase(Locale.ROOT);
    }

    private static String ellipsoid(GridRequest grid) {
        return "the " + grid.ellipsoid() + " ellipsoid (permanent-tide system: " + grid.tideSystem() + ")";
    }
}
