package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.observation.Warning.Code;

/** Gathers the warnings of many stations, and puts them into a few sentences. */
public final class Warnings {

    /** A sentence names no more stations than this, and no more sentences are written than the next. */
    private static final int NAMED = 10;

    private static final int MOST_SENTENCES = 20;

    private static final Set<Code> FAULTS = EnumSet.of(
            Code.CLOCK_JUMP, Code.SUMMER_TIME, Code.DATUM_STEP, Code.SCALE_CHANGE, Code.DRY, Code.BAD_HEIGHTS);

    private static final Set<Code> GRAVE = EnumSet.of(Code.SHORT_RECORD, Code.MISSING_WAVES, Code.NOT_OBSERVED);

    private Warnings() {}

    /** Whether it is about a fault that was left in a record. */
    public static boolean isFault(Warning warning) {
        return FAULTS.contains(warning.code());
    }

    /** Whether heights and datums from the constants may be far out. */
    public static boolean isGrave(Warning warning) {
        return isFault(warning) || GRAVE.contains(warning.code());
    }

    /** Each warning with its station's name. One that all the stations have is given once, with no name. */
    public static List<Warning> of(List<Station> stations) {
        Map<Warning, List<Station>> holders = new LinkedHashMap<>();
        stations.forEach(station -> station.warnings()
                .forEach(warning -> holders.computeIfAbsent(warning, unused -> new ArrayList<>())
                        .add(station)));
        List<Warning> all = new ArrayList<>();
        holders.forEach((warning, own) -> {
            if (own.size() == stations.size() || own.get(0).pass() != null) {
                all.add(warning);
            } else {
                own.forEach(station -> all.add(warning.about(nameOf(station))));
            }
        });
        return all.stream().distinct().toList();
    }

    /** A sentence for each message, after the stations that it is about. Faults come first. */
    public static List<String> sentences(List<Warning> warnings) {
        Map<String, List<Warning>> byMessage = warnings.stream()
                .sorted(Comparator.comparing(warning -> !isFault(warning)))
                .collect(Collectors.groupingBy(Warning::message, LinkedHashMap::new, Collectors.toList()));
        List<String> sentences = new ArrayList<>();
        byMessage.forEach((message, own) -> {
            List<String> names =
                    own.stream().map(Warning::station).filter(Objects::nonNull).toList();
            sentences.add(names.isEmpty() ? message : list(names) + ": " + message);
        });
        if (sentences.size() > MOST_SENTENCES) {
            int more = sentences.size() - MOST_SENTENCES;
            sentences.subList(MOST_SENTENCES, sentences.size()).clear();
            sentences.add("There are " + more + " more warnings: see `codedWarnings`.");
        }
        return sentences;
    }

    /** The first few names, and how many more there are. */
    public static String list(List<String> names) {
        List<String> distinct = names.stream().distinct().toList();
        return String.join("; ", distinct.subList(0, Math.min(NAMED, distinct.size())))
                + (distinct.size() > NAMED ? " and " + (distinct.size() - NAMED) + " more" : "");
    }

    /** A station's name, or its position if it has none. */
    public static String nameOf(Station station) {
        return station.name().isBlank() && !Double.isNaN(station.lat())
                ? nameOf(station.lon(), station.lat())
                : station.name();
    }

    public static String nameOf(double lon, double lat) {
        return String.format(Locale.ROOT, "%.2f,%.2f", lon, lat);
    }
}
