package org.cotidal.formats.observation.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Numbers;

/** The lines above a table's header, read as "name: value" where they allow it. */
public record Notes(List<String> lines) {
    private static final Pattern UNIT = Pattern.compile(
            "(?i)(?:\\bunits?\\b[^:=,;\t]{0,20}[:=,;\t]\\W*|\\b(?:heights?|levels?|values?|amplitudes?|data|elevations?)"
                    + "[\\w ]{0,20}?(?: in | ?[(\\[]))([a-z]+)");

    /** The value of the first line whose name matches {@code names}, where an underscore stands for any gap or none. */
    public Optional<String> value(String names) {
        Pattern pattern = Pattern.compile("(?i)[#%*!/\"\\s]*(?:" + names.replace("_", "[_ ]?")
                + ")(?: ?[(\\[][^)\\]]*[)\\]])?[\"\\s]*[:=,;\\s][\"\\s]*(.*)");
        return lines.stream()
                .filter(line -> line.length() < 300)
                .map(pattern::matcher)
                .filter(Matcher::matches)
                .map(line -> line.group(1).replaceFirst("[\",;\\s]+$", ""))
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    /** NaN when there is no such line, or it holds no angle. */
    double angle(String names) {
        return value(names)
                .filter(text -> CellKind.of(text) == CellKind.NUMBER)
                .map(Numbers.plain()::angle)
                .orElse(Double.NaN);
    }

    /** The unit of lines such as "Units: cm" and "Water levels in feet". */
    Optional<LengthUnit> unit() {
        return lines.stream()
                .filter(line -> line.length() < 300)
                .flatMap(line -> UNIT.matcher(line).results())
                .flatMap(found -> LengthUnit.find(found.group(1)).stream())
                .findFirst();
    }

    /** The zone of lines such as "Time zone: UTC+1" and "Times in EST", as written. */
    public Optional<String> zone() {
        return value("time_zone(?:_hours)?|tz|utc_offset").or(() -> lines.stream()
                .filter(line -> line.length() < 300 && line.matches("(?i).*\\b(times?|phases?)\\b.*"))
                .map(line -> Heading.of(line).zone())
                .filter(zone -> !zone.isEmpty())
                .findFirst());
    }

    public String station() {
        return value("(?:station|site)_name")
                .or(() -> labelled("station|site|name"))
                .orElse("");
    }

    public String mission() {
        return labelled("mission|satellite").map(Missions::name).orElse("");
    }

    /** A value that is set off by a mark, for names that could as well begin a title. */
    private Optional<String> labelled(String names) {
        return value("(?:" + names + ")(?=[\" ]*[:=,;\t])");
    }

    public double lon() {
        return angle("longitude(?:_decimal_degrees)?|lon");
    }

    public double lat() {
        return angle("latitude(?:_decimal_degrees)?|lat");
    }
}
