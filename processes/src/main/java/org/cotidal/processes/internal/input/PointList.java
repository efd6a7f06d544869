package org.cotidal.processes.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Angles;

/** Reads the {@code points} input. */
public final class PointList {
    private static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)";
    private static final Pattern POINT = Pattern.compile(NUMBER + "(?:\\s*,\\s*|\\s+)" + NUMBER);

    private PointList() {}

    /** Pairs of longitude and latitude, separated by semicolons or lines. Each place is named by its number, from 1. */
    public static List<Station> parse(String text) {
        List<Station> places = new ArrayList<>();
        for (String pair : text.strip().split("\\s*[;\\n][;\\s]*", 0)) {
            Matcher point = POINT.matcher(pair);
            if (!point.matches()) {
                throw new InputException(
                        "points: '" + pair + "' is not lon,lat. Separate several points by semicolons.");
            }
            double lon = Double.parseDouble(point.group(1));
            double lat = Double.parseDouble(point.group(2));
            if (Math.abs(lon) > 720 || Math.abs(lat) > 90) {
                throw new InputException(
                        "points: '" + pair + "' is not a place in degrees. The longitude comes first.");
            }
            places.add(new Station(
                    String.valueOf(places.size() + 1), Angles.wrap180(lon), lat, null, Double.NaN, Map.of()));
        }
        if (places.isEmpty()) {
            throw new InputException("points: '" + text + "' holds no lon,lat.");
        }
        return places;
    }
}
