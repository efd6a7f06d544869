package org.cotidal.engine.internal.prediction;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.Station;

/**
 * What the heights of a prediction are counted from, and where mean sea level stands above that. The lowest tide is
 * found later, about a mean of zero. The ellipsoid and tide system that the methods take are those of the result.
 */
public enum Zero {
    MSL,
    ELLIPSOID,
    LAT,
    GAUGE;

    /** The gauge's zero for constants that all state their mean above it, and otherwise mean sea level. */
    public static Zero usualFor(List<Station> stations, Conventions stated) {
        boolean ownZero = stated.reference() != Reference.ELLIPSOID && stated.reference() != Reference.ANOMALY;
        return ownZero && meansStated(stations) ? GAUGE : MSL;
    }

    /** Makes, for one thread at a time, a model's mean sea level above this zero, by longitude and latitude. */
    public Supplier<DoubleBinaryOperator> meanOf(TideModel model, Ellipsoid ellipsoid, TideSystem tideSystem) {
        if (this == GAUGE) {
            throw new InputException("relativeTo: a model has no gauge's zero. Give msl, lat or ellipsoid.");
        }
        if (this != ELLIPSOID) {
            return () -> (lon, lat) -> 0;
        }
        TiledGrid surface = model.tiles(Surface.MSL);
        HeightConversion conversion = HeightConversion.of(model.conventions(), ellipsoid, tideSystem);
        return () -> {
            GridCursor mean = surface.cursor();
            return (lon, lat) -> mean.height(lon, lat) + conversion.shift(lat);
        };
    }

    /** The stations, with their means taken from the {@code stated} conventions to this zero. */
    public List<Station> level(List<Station> stations, Conventions stated, Ellipsoid ellipsoid, TideSystem tideSystem) {
        if (this == GAUGE && !meansStated(stations)) {
            throw unstated("the gauge's zero");
        }
        if (this == ELLIPSOID) {
            requireEllipsoid(stations, stated);
        }
        boolean converted = this == ELLIPSOID && (stated.ellipsoid() != ellipsoid || stated.tideSystem() != tideSystem);
        return stations.stream()
                .map(station -> {
                    double mean = this == MSL || this == LAT ? 0 : station.mean();
                    double shift = converted ? shift(station, HeightConversion.of(stated, ellipsoid, tideSystem)) : 0;
                    return new Station(
                            station.name(), station.lon(), station.lat(), null, mean + shift, station.constants());
                })
                .toList();
    }

    private static void requireEllipsoid(List<Station> stations, Conventions stated) {
        if (!meansStated(stations)
                || stated.reference() == Reference.GAUGE
                || stated.reference() == Reference.ANOMALY) {
            throw unstated("an ellipsoid");
        }
        if (stated.ellipsoid() == Ellipsoid.UNKNOWN) {
            throw new InputException(
                    "relativeTo: these constants do not say which ellipsoid their mean is above, and"
                            + " ellipsoids differ by up to 0.7 m. Give theirs as constantsEllipsoid; ellipsoid is the result's.");
        }
    }

    private static double shift(Station station, HeightConversion conversion) {
        if (Double.isNaN(station.lat())) {
            throw new InputException("Converting to another ellipsoid or tide system needs a latitude, and these"
                    + " constants state none. Add lon and lat to them, or ask for their own ellipsoid and tideSystem.");
        }
        return conversion.shift(station.lat());
    }

    private static boolean meansStated(List<Station> stations) {
        return stations.stream().noneMatch(station -> Double.isNaN(station.mean()));
    }

    private static InputException unstated(String zero) {
        return new InputException(
                "relativeTo: these constants do not state their mean above " + zero + ". Give msl or lat.");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
