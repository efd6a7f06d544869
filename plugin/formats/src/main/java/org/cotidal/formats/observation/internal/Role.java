package org.cotidal.formats.observation.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.internal.Spellings;

/**
 * What a column holds, told by its name. {@link Spellings} has the patterns of each role, the preferred first. They are matched
 * against keys, so case and underscores do not count.
 */
public enum Role {
    TIME,
    LONGITUDE,
    LATITUDE,
    PASS,
    GROUP,
    /** TOPEX or Poseidon: as a word, or as the merged products' switch, which is 1 for TOPEX. */
    ALTIMETER,
    SIGMA,
    /** Counts, codes and flags: numbers that are never the height. */
    LABEL,

    /** Above a mean sea surface, with the tide taken out. */
    ANOMALY,
    /** Above the ellipsoid, with the tide taken out. */
    CORRECTED_HEIGHT,
    SURFACE_HEIGHT,
    LEVEL,
    PRELIMINARY,

    OCEAN_TIDE,
    LOAD_TIDE,
    LONG_PERIOD_TIDE,
    /** Not RADS's tide_internal, which its anomalies still hold. */
    INTERNAL_TIDE,
    /** Copernicus's fit to crossovers, which takes up orbit errors and part of what the tide model missed. */
    LONG_WAVE_ERROR,
    /** Of any model, but not its error, its flags or its annual cycle. */
    MEAN_SURFACE,

    ALTITUDE,
    RANGE,
    DRY,
    WET,
    IONOSPHERE,
    SEA_STATE,
    SOLID_TIDE,
    POLE_TIDE,
    DYNAMIC_ATMOSPHERE,
    BAROMETER,
    FLUCTUATIONS,
    CENTRE_OF_GRAVITY,
    /** RADS's offset of each mission from TOPEX. */
    FRAME_OFFSET,
    /** Of the bed, as a survey measured it. */
    DEPTH,
    /** The number of a profiler's bin, and its distance from the instrument or the bed. */
    BIN,
    BIN_HEIGHT,
    /** Of a current, below the surface. */
    BIN_DEPTH,
    /** Coordinates in any CRS, east and north. */
    X,
    Y;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<Pattern> compiled;

    Role() {
        this.compiled = Spellings.ranks("role." + name().toLowerCase(Locale.ROOT)).stream()
                .map(pattern -> Pattern.compile(pattern.replace("_", "")))
                .toList();
    }

    /** The key of a netCDF variable's name, without its groups, its marks for 1 Hz and the Ku band, and OpenADB's version. */
    public static String variableKey(String name) {
        return Heading.key(name.substring(name.lastIndexOf('/') + 1).replaceAll("_01|_ku$|\\.\\d+$", ""));
    }

    public boolean matches(String key) {
        return compiled.stream().anyMatch(pattern -> pattern.matcher(key).matches());
    }

    /** The columns that match the most preferred pattern that any of them matches. */
    public List<Column> best(List<Column> columns) {
        return ranked(this == LATITUDE ? withoutDatum(columns) : columns);
    }

    /**
     * Leaves out the lowest astronomical tide, where there are more latitudes than longitudes. It is the {@code lat} that
     * has a unit of length; or else that in capitals; or else that beside a {@code latitude}.
     */
    private static List<Column> withoutDatum(List<Column> columns) {
        List<Column> latitudes = columns.stream()
                .filter(column -> LATITUDE.matches(column.key()))
                .toList();
        if (latitudes.size()
                <= Math.max(
                        1,
                        columns.stream()
                                .filter(column -> LONGITUDE.matches(column.key()))
                                .count())) {
            return latitudes;
        }
        Stream<Predicate<Column>> signs = Stream.of(
                column -> Heading.of(column.name()).unit().isPresent(),
                column -> column.name().startsWith("LAT"),
                column -> latitudes.stream().anyMatch(other -> other.key().equals("latitude")));
        return signs.map(sign -> latitudes.stream()
                        .filter(column -> !(column.key().equals("lat") && sign.test(column)))
                        .toList())
                .filter(rest -> !rest.isEmpty() && rest.size() < latitudes.size())
                .findFirst()
                .orElse(latitudes);
    }

    private List<Column> ranked(List<Column> columns) {
        for (Pattern pattern : compiled) {
            List<Column> found = columns.stream()
                    .filter(column -> pattern.matcher(column.key()).matches())
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    public Optional<Column> first(List<Column> columns) {
        return best(columns).stream().findFirst();
    }

    /** The column that the user's {@code input} names, which may be "none", or else the first of this role. */
    public Optional<Column> first(List<Column> columns, ReadOptions options, String input) {
        Optional<String> given = Column.given(options, input);
        return given.isEmpty()
                ? first(columns)
                : given.filter(name -> !name.equalsIgnoreCase("none")).map(name -> Column.named(input, name, columns));
    }
}
