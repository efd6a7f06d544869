package org.cotidal.engine.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.cells.ObservationSums;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Seabed;

/** The waves that a map is begun with. Those that the observations cannot separate, or do not show, drop out later. */
final class DefaultWaves {
    /** The largest shallow-water waves of most shelves, strongest first. */
    private static final List<Constituent> SHALLOW = Constituent.list("M4 MS4 MN4 M6");

    /** Further ones, which only gauges measure well enough. */
    private static final List<Constituent> AT_GAUGES = Constituent.list("2MS6 MK3");

    /** Metres: the edge of a shelf. */
    private static final double SHELF = 200;

    /** With this share of shelf a sea gets M4, and with the next the other shallow-water waves. Each costs time and memory. */
    private static final double SOME_SHELF = 0.02;

    private static final double SHELF_SEA = 0.2;

    /** Soundings along each side of the area. */
    private static final int SOUNDINGS = 100;

    private DefaultWaves() {}

    /** The named waves; or else the usual ones for heights, and for constants alone those that half the stations have. */
    static List<Constituent> of(
            FitSettings options, boolean heights, List<Station> stations, Box area, Supplier<Seabed> seabed) {
        if (!options.namedWaves().isEmpty()) {
            return options.namedWaves();
        }
        List<Constituent> wanted = new ArrayList<>(ObservationSums.USUAL_WAVES);
        if (options.chosenMethod() == FitSettings.Method.DYNAMIC) {
            boolean gauges = !heights && stations.stream().allMatch(station -> station.pass() == null);
            double shelf = gauges ? 1 : shelfShare(area, seabed.get());
            wanted.addAll(SHALLOW.subList(0, shelf >= SHELF_SEA ? SHALLOW.size() : shelf >= SOME_SHELF ? 1 : 0));
            wanted.addAll(gauges ? AT_GAUGES : List.of());
        }
        if (heights) {
            return wanted;
        }
        List<Constituent> common = Constituent.all().stream()
                .filter(wave -> 2
                                * stations.stream()
                                        .filter(station -> station.constants().containsKey(wave))
                                        .count()
                        >= stations.size())
                .toList();
        wanted.retainAll(common);
        return wanted.isEmpty() ? common : wanted;
    }

    private static double shelfShare(Box area, Seabed seabed) {
        int sea = 0;
        int shelf = 0;
        for (int row = 0; row < SOUNDINGS; row++) {
            for (int column = 0; column < SOUNDINGS; column++) {
                double lon = area.west() + area.width() * (column + 0.5) / SOUNDINGS;
                double lat = area.south() + (area.north() - area.south()) * (row + 0.5) / SOUNDINGS;
                if (!seabed.land().isLand(lon, lat)) {
                    sea++;
                    shelf += seabed.depth().applyAsDouble(lon, lat) < SHELF ? 1 : 0;
                }
            }
        }
        return sea == 0 ? 1 : (double) shelf / sea;
    }
}
