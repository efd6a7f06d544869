package org.cotidal.geoserver;

import java.util.List;
import java.util.Locale;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.Surface;
import org.cotidal.styles.Theme;

/**
 * A layer that is yet to be drawn: its names, words and themes.
 *
 * @param label a few words for titles and legends
 * @param themes of its styles, the default first; one whose band turns out to be empty is left out
 */
record LayerPlan(String quantity, String label, String description, List<Theme> themes) {
    static LayerPlan of(Constituent wave, Conventions conventions) {
        String tide = conventions.tide() == TideKind.UNKNOWN ? "tide" : conventions.tide() + " tide";
        return new LayerPlan(
                wave.name(),
                wave.name(),
                "The " + wave + " constituent of the " + tide + ": amplitude in metres, Greenwich phase lag in degrees"
                        + " (UTC), and the in-phase and quadrature parts with their standard error in metres.",
                List.of(Theme.COTIDAL, Theme.AMPLITUDE, Theme.PHASE, Theme.STANDARD_ERROR));
    }

    static LayerPlan of(Surface surface, GridRequest grid) {
        String datum = " above the " + grid.ellipsoid() + " ellipsoid, in metres. Permanent-tide system: "
                + grid.tideSystem() + ".";
        List<Theme> themes = List.of(Theme.ofBand(surface.toString()), Theme.STANDARD_ERROR);
        return switch (surface) {
            case MSL -> new LayerPlan("msl", "Mean sea level", "Mean sea level" + datum, themes);
            case GEOID -> new LayerPlan("geoid", "Geoid", "The geoid" + datum, themes);
            case SST ->
                new LayerPlan("sst", "Sea surface topography", "Mean sea level above the geoid, in metres.", themes);
        };
    }

    /** A layer's first style is named as the layer is, unless the layer is a wave, which has several of equal rank. */
    String styleName(String layer, Theme theme) {
        boolean plain = theme == themes.get(0) && theme != Theme.COTIDAL;
        return plain ? layer : layer + "_" + theme.name().toLowerCase(Locale.ROOT);
    }
}
