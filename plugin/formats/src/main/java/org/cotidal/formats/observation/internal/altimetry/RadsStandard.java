package org.cotidal.formats.observation.internal.altimetry;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cotidal.formats.observation.internal.Column;

/**
 * The tide and mean sea surface that RADS removes. Its files record neither, so they are taken from its configuration
 * (version 4.8: {@code rads.xml}, {@code gdr_g.xml} and the scripts that make each mission's passes). {@code sla} is
 * computed on export, by the user's settings; {@code ssha} was stored when the pass was made, by the mission's.
 *
 * <p>These names only choose among several models, and catch a known mismatch. A model of any other name is still read.
 */
enum RadsStandard {
    /** The default for {@code sla}, and for the {@code ssha} of other missions. SIO/CNES_CLS15/DTU15 is not DTU15. */
    GDR_F("FES2014 and DTU15", "fes(20)?14", "(?<!/)dtu15"),
    GDR_G("FES2022 and the 2023 hybrid mean sea surface", "fes(20)?22", "hybrid");

    private static final Pattern MISSIONS_ON_G = Pattern.compile("(?i)|jason-3|(sentinel|sntnl).*|saral.*|swot.*");

    /** The year from which RADS stores {@code ssha} by GDR-G. The models themselves came a year before. */
    private static final int FIRST_YEAR_OF_G = 2026;

    private final String models;
    private final String tide;
    private final String surface;

    RadsStandard(String models, String tide, String surface) {
        this.models = models;
        this.tide = tide;
        this.surface = surface;
    }

    /** That of {@code ssha}, by the mission and the year of the file; an empty name and NaN count as the newest. */
    static RadsStandard ofStored(String mission, double year) {
        return MISSIONS_ON_G.matcher(mission).matches() && !(year < FIRST_YEAR_OF_G) ? GDR_G : GDR_F;
    }

    /** The standard that a tide or a mean sea surface belongs to. One exported by its alias names its model in words. */
    static Optional<RadsStandard> of(Column model) {
        String text = (model.key() + " " + model.comment()).toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(standard -> Pattern.compile(standard.tide + "|" + standard.surface)
                        .matcher(text)
                        .find())
                .findFirst();
    }

    /** Whether a tide is named as RADS names them. */
    static boolean isRadsTide(Column tide) {
        return tide.key().startsWith("tideocean");
    }

    Optional<Column> among(List<Column> candidates) {
        return candidates.stream()
                .filter(column -> of(column).equals(Optional.of(this)))
                .findFirst();
    }

    @Override
    public String toString() {
        return models;
    }
}
