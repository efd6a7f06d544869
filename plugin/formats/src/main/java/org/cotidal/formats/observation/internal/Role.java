package org.cotidal.formats.observation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.Heading;

/**
 * What a column holds, told by its name. Each role lists patterns of names, the preferred first. They are matched
 * against keys, so case and underscores do not count.
 */
public enum Role {
    TIME(
            "time|date_time|time_stamp|date|t",
            ".*(time|date).*|datum|tijd|zeit|fecha|epoch.*|unix.*|m?jd|days?|hours?|seconds|(dec|decimal)?_(year|yr)"),
    LONGITUDE("lon|long|lng|longitude", "(lon|longitude)_(e|east|w|west|dd|decimal.*)|glon"),
    LATITUDE("lat|latitude", "(lat|latitude)_(n|north|s|south|dd|decimal.*)|glat"),
    PASS("pass|pass_(number|no|id)", "track|track_(number|no|id)"),
    GROUP(
            "mission|mission_name|satellite|sat|platform",
            "station(_name)?|site(_name)?|gauge",
            "(station|site)_(id|number|no|code)"),
    /** TOPEX or Poseidon: as a word, or as the merged products' switch, which is 1 for TOPEX. */
    ALTIMETER("alton|altimeter|instrument|sensor"),
    SIGMA(
            "(ssh|sla|ssha|height|(sea_|water_)?level)?_(sigma|error|err|uncertainty|(std|standard)_err(or)?)",
            "sigma_(h|ssh)"),
    /** Counts, codes and flags: numbers that are never the height. */
    LABEL("|id|index|n|no|number|row|unnamed.*|.*_index|cycle.*|.*(flag|flags|quality|status)|q[ac].*"),

    /** Above a mean sea surface, with the tide taken out. */
    ANOMALY("sla_unfiltered", "sla", "ssha", "sla_filtered", "(sea_level|sea_surface_height|ssh)_anomaly"),
    /** Above the ellipsoid, with the tide taken out. */
    CORRECTED_HEIGHT("corssh"),
    SURFACE_HEIGHT("ssh|sea_surface_height|ellipsoid(al)?_height"),
    LEVEL(
            "verified",
            "(observed|measured|obs)?_((sea|water|tide|tidal)_(level|height|elevation)|slev|wl)|waterstand|wasserstand",
            "height|level|elevation|elev|observed|observation|measured|preliminary",
            "tide|h|z|zeta|eta|value|v"),
    PRELIMINARY("preliminary"),

    OCEAN_TIDE("(geocentric_)?ocean_tide(_(sol|fes|got|eot|tpxo).*)?|tide_ocean.*|otide"),
    LOAD_TIDE("load_tide_(sol2|fes.*)", "(ocean_)?load(ing)?_tide.*|tide_load.*|ltide"),
    LONG_PERIOD_TIDE("ocean_tide_non_eq(uil)?"),
    /** Not RADS's tide_internal, which its anomalies still hold. */
    INTERNAL_TIDE("internal_tide(_(sol|hret).*)?"),
    /** Copernicus's fit to crossovers, which takes up orbit errors and part of what the tide model missed. */
    LONG_WAVE_ERROR("lwe"),
    /** Of any model, but not its error, its flags or its annual cycle. */
    MEAN_SURFACE("(mean_sea_surf|mss)(?!.*(err|acc|unc|std|rms|flag|qual|interp|annual|slope|period)).*"),

    ALTITUDE("alt|altitude|orbit|sat_alt|satellite_altitude|orbit(al)?_(altitude|height)", "alt_(gdr|poe|std).*"),
    RANGE("range_ocean|range|altimeter_range|h_alt"),
    DRY("(model|mod)_dry_tropo_corr?(_zero_altitude)?", "dry(_trop.*|_corr.*)?|tropo_dry"),
    WET(
            "rad_wet_tropo_corr?|wet_tropo_rad",
            "gpd_wet_tropo_cor",
            "(model|mod)_wet_tropo_corr?(_zero_altitude)?",
            "wet(_trop.*|_corr.*)?|tropo_wet"),
    IONOSPHERE("iono_cor_alt_filtered|iono_alt_smooth", "iono_corr?_alt|iono_alt", "iono.*"),
    SEA_STATE("sea_state_bias|ssb|em_bias", "ssb_.*"),
    SOLID_TIDE("solid(_earth)?(_tide)?|tide_solid|earth_tide"),
    POLE_TIDE("pole(_tide)?|tide_pole"),
    DYNAMIC_ATMOSPHERE("dac|dyn_atmosph_corr|dynamic_atmospher.*|inv_bar_mog2d"),
    BAROMETER("inv_bar(_corr?|_static)?|inver(se|ted)_barometer.*|ib"),
    FLUCTUATIONS("hf_fluct(uations)?_corr?"),
    CENTRE_OF_GRAVITY("cog(_corr.*)?|cg(_range)?(_corr.*)?|cent(re|er)_of_gravity.*"),
    /** RADS's offset of each mission from TOPEX. */
    FRAME_OFFSET("ref_frame_offset");

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<Pattern> compiled;

    Role(String... patterns) {
        this.compiled = Arrays.stream(patterns)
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
