package org.cotidal.formats.observation.internal.gauge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.internal.XmlInput;
import org.cotidal.formats.observation.ReadOptions;
import org.jsoup.parser.Parser;

/**
 * Water levels from the Norwegian Mapping Authority's service. One answer may hold observations, predictions, the weather's
 * effect and forecasts; the observations are read, or else the predictions.
 */
public final class KartverketTable extends XmlTable {
    private static final List<String> PREFERRED = List.of("observation", "", "prediction", "forecast");

    private final String type;
    private final List<String> notes = new ArrayList<>();

    public KartverketTable(InputFile file, ReadOptions options) {
        super(file, options);
        Set<String> types = new HashSet<>();
        String current = "";
        String reason = "";
        int places = 0;
        try (XmlInput xml = open()) {
            while (xml.nextElement()) {
                switch (xml.name()) {
                    case "data" -> current = xml.attribute("type");
                    case "waterlevel" -> types.add(PREFERRED.contains(current) ? current : "other");
                    case "error" -> reason = xml.text();
                    case "nodata" -> reason = xml.attribute("info");
                    case "location" -> {
                        notes.clear();
                        if (++places == 1) {
                            notes.addAll(List.of(
                                    "Longitude: " + xml.attribute("longitude"),
                                    "Latitude: " + xml.attribute("latitude")));
                        }
                    }
                    default -> {
                        // Reference levels and notices.
                    }
                }
            }
        }
        String said = reason.isEmpty() ? "" : " (" + reason.substring(0, Math.min(200, reason.length())) + ")";
        type = PREFERRED.stream()
                .filter(types::contains)
                .findFirst()
                .orElseThrow(() -> file.error("Kartverket's answer holds no water levels" + said
                        + ". Ask for locationdata with datatype=obs, for a period that the station covers."));
    }

    public static boolean recognizes(String start) {
        return start.stripLeading().startsWith("<") && (start.contains("<tide>") || start.contains("<tide "));
    }

    @Override
    public String format() {
        return "Kartverket XML";
    }

    @Override
    public List<String> header() {
        return List.of("time", "water level", "unit", "station");
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public List<String> warnings() {
        return PREFERRED.indexOf(type) < 2
                ? List.of()
                : List.of("The file holds no observations, so its " + type + " was read.");
    }

    @Override
    Parser parser() {
        Map<String, String> around = new HashMap<>();
        return xml -> {
            if (xml.name().equals("location")) {
                around.put("name", xml.attribute("name"));
            } else if (xml.name().equals("data")) {
                around.putAll(Map.of("type", xml.attribute("type"), "unit", xml.attribute("unit")));
            } else if (xml.name().equals("waterlevel")
                    && around.getOrDefault("type", "").equals(type)) {
                return List.of(
                        xml.attribute("time"),
                        xml.attribute("value"),
                        around.getOrDefault("unit", ""),
                        around.getOrDefault("name", ""));
            }
            return null;
        };
    }
}
