package org.cotidal.geoserver;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.prediction.TideQuantity;
import org.cotidal.processes.Publisher;
import org.jspecify.annotations.Nullable;

/**
 * What a layer shows.
 *
 * @param quantity as {@code Grid} names it, or {@code points}, {@code gauges} or {@code land}
 * @param time the steps of a tide height or a speed; null for anything else
 * @param surface whether it is of currents at the surface
 */
record Subject(String quantity, Datum relativeTo, Publisher.@Nullable Period time, boolean surface) {
    static final Subject POINTS = of("points");
    static final Subject GAUGES = of("gauges");
    static final Subject LAND = of("land");

    Subject(String quantity, Datum relativeTo, Publisher.@Nullable Period time) {
        this(quantity, relativeTo, time, false);
    }

    static Subject of(String quantity) {
        return new Subject(quantity, Datum.MSL, null);
    }

    CurrentLevel currentLevel() {
        return surface ? CurrentLevel.SURFACE : CurrentLevel.MEAN;
    }

    boolean hasPoints() {
        return equals(POINTS) || equals(GAUGES);
    }

    boolean hasFeatures() {
        return hasPoints() || equals(LAND);
    }

    /** The datum that it shows and the level that it is counted from, but for mean sea level. */
    List<Datum> levels() {
        return Stream.concat(TideQuantity.find(quantity).flatMap(TideQuantity::level).stream(), Stream.of(relativeTo))
                .filter(level -> level != Datum.MSL)
                .distinct()
                .toList();
    }

    /** The mean of high or low waters that it shows, if it shows one. */
    Optional<Datum> meanWater() {
        return TideQuantity.find(quantity)
                .flatMap(TideQuantity::level)
                .filter(List.of(Datum.MLLW, Datum.MLW, Datum.MTL, Datum.MHW, Datum.MHHW)::contains);
    }

    /** What follows the model's name in the layer's. */
    String suffix() {
        return surface ? quantity + "_surface" : relativeTo == Datum.MSL ? quantity : quantity + "_" + relativeTo;
    }
}
