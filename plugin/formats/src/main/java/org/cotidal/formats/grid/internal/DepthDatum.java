package org.cotidal.formats.grid.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.grid.internal.DepthOptions.Datum;
import org.cotidal.formats.input.InputFile;

/**
 * The zero of a grid's depths, and how that is known.
 *
 * @param sure false if it is a guess that the user should check
 */
record DepthDatum(Datum datum, String because, boolean sure) {
    private static final List<Map.Entry<Datum, Pattern>> WORDS = List.of(
            words(Datum.LAT, "lowest.astronomical.tide|HGHTALAT|(?-i:LAT)"),
            words(Datum.MLLW, "mean.lower.low.water|MLLW"),
            words(
                    Datum.CHART,
                    "chart.datum|low.?water|MLWS?|LLWLT|(?-i:m?A?CD)|z[eé]ro.hydrographique|(see)?kartennull|sjøkartnull"),
            words(Datum.MSL, "mean.sea.level|MSL"));

    /** The grids of EMODnet Bathymetry's tiles, such as D5_2022.asc, have no other label. */
    private static final Pattern EMODNET = Pattern.compile("(?is).*emodnet.*|(.*/)?[A-H]\\d{1,2}_20\\d\\d\\W[^/]*");

    private static Map.Entry<Datum, Pattern> words(Datum datum, String words) {
        return Map.entry(datum, Pattern.compile("(?i)(?<![a-z])(" + words + ")(?![a-z])"));
    }

    static DepthDatum of(InputFile file, Layer layer, ReferenceSystem system, DepthOptions options) {
        if (options.datum() != null) {
            return new DepthDatum(options.datum(), "bathymetryDatum says so", true);
        }
        String vertical = system.vertical().datum();
        String labels = String.join(" ", Statement.DATUM.of(layer), layer.description(), layer.name(), layer.unit());
        return in(vertical, "its CRS", true)
                .or(() -> vertical.isEmpty()
                        ? Optional.empty()
                        : Optional.of(new DepthDatum(Datum.MSL, "its " + vertical + " is no chart datum", false)))
                .or(() -> in(labels, "the file", true))
                .or(() -> in(file.fileName(), "its name", false))
                .or(() -> in(Statement.ORIGIN.of(layer), "its description", false))
                .orElseGet(() -> EMODNET.matcher(file.name()).matches()
                                || EMODNET.matcher(Statement.ORIGIN.of(layer)).matches()
                        ? new DepthDatum(Datum.LAT, "it seems to be EMODnet's", false)
                        : new DepthDatum(Datum.MSL, "it states none", false));
    }

    private static Optional<DepthDatum> in(String text, String where, boolean sure) {
        for (Map.Entry<Datum, Pattern> words : WORDS) {
            Matcher found = words.getValue().matcher(text);
            if (found.find()) {
                return Optional.of(new DepthDatum(words.getKey(), where + " says '" + found.group() + "'", sure));
            }
        }
        return Optional.empty();
    }
}
