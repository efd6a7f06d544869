package org.cotidal.formats.table;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.formats.table.internal.ZoneNames;

/** Time zones as people write them. An abbreviation is one fixed offset; only a region such as Europe/Oslo has summers. */
public final class Zones {
    private static final Pattern OFFSET = Pattern.compile(
            "(?:UTC?|GMT|TU)? ?([+-]?) ?(\\d{1,2}?)(?::?(\\d\\d)|(\\.\\d{1,8}))?(?: ?H(?:RS?|OURS?)?)?");

    private Zones() {}

    /**
     * Reads UTC, +1, UTC-03:30, 5.5, CET, CET/CEST, or a region, as a user types them. Of the abbreviations with several
     * meanings, only EST, MST and PST are read, as North America's.
     */
    public static Optional<ZoneId> find(String text) {
        String name = CellKind.plain(text).toUpperCase(Locale.ROOT);
        Optional<ZoneId> known = ZoneNames.marked(ZoneNames.of(name), "typed");
        if (known.isPresent()) {
            return known;
        }
        Matcher offset = OFFSET.matcher(name);
        try {
            if (offset.matches()) {
                double hours = Double.parseDouble(offset.group(2) + Objects.toString(offset.group(4), ""))
                        + Integer.parseInt(Objects.toString(offset.group(3), "0")) / 60.0;
                return Optional.of(offset(offset.group(1).equals("-") ? -hours : hours));
            }
        } catch (DateTimeException e) {
            return Optional.empty();
        }
        if (!name.contains("/")) {
            return Optional.empty();
        }
        return ZoneId.getAvailableZoneIds().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .map(id -> ZoneId.of(id).normalized());
    }

    /** The same, refusing anything else. */
    public static ZoneId parse(String text) {
        return find(text)
                .orElseThrow(() -> new InputException(
                        "'" + text + "' does not name one time zone. Give an offset such as UTC+1, or a region such as"
                                + " Europe/Amsterdam."));
    }

    /** For messages: UTC, UTC+1, UTC-3:30, or the region. */
    public static String describe(ZoneId zone) {
        return zone instanceof ZoneOffset
                ? "UTC" + zone.getId().replaceFirst("^Z|(?<=^[+-])0", "").replaceFirst(":00$", "")
                : zone.getId();
    }

    private static ZoneOffset offset(double hours) {
        return ZoneOffset.ofTotalSeconds((int) Math.round(hours * 3600));
    }
}
