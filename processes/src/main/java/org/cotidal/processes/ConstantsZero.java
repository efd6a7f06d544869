package org.cotidal.processes;

import java.util.List;
import java.util.Locale;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.internal.prediction.MeanLevel;
import org.cotidal.engine.observation.Station;

/**
 * Where the zero of a prediction from constants lies, which may rest on the mean that they state.
 *
 * @param stated the conventions of that mean
 * @param ellipsoid that of the result, as is {@code tideSystem}
 */
record ConstantsZero(Conventions stated, Ellipsoid ellipsoid, TideSystem tideSystem) {
    /** The gauge's zero for constants that all state their mean above it, and otherwise mean sea level. */
    Datum usual(List<Station> stations) {
        return stations.stream().allMatch(this::hasOwnZero) ? Datum.GAUGE : Datum.MSL;
    }

    private boolean hasOwnZero(Station station) {
        return !Double.isNaN(station.mean())
                && stated.reference() != Reference.ELLIPSOID
                && stated.reference() != Reference.ANOMALY;
    }

    /** A level's height above a station's mean sea level. Without an official value, chart datum is the zero of its mean. */
    Height of(Datum level, Station station, PlaceDatums datums) {
        Height found = datums.height(level);
        if (level == Datum.GAUGE && !Double.isNaN(station.mean())) {
            return new Height(-station.mean(), 0);
        } else if (level == Datum.ELLIPSOID) {
            return Double.isNaN(found.metres())
                    ? new Height(-station.mean() - shift(station, ellipsoidal(station)), 0)
                    : new Height(found.metres() - shift(station, MeanLevel.USUAL), found.error());
        } else if (!Double.isNaN(found.metres())) {
            return found;
        } else if (level == Datum.CD && hasOwnZero(station)) {
            return new Height(-station.mean(), 0);
        }
        throw level.isTidal()
                ? new InputException("relativeTo: " + level + " needs the waves M2 and S2, which these constants lack.")
                : unstated(
                        level == Datum.GAUGE
                                ? "the gauge's zero"
                                : "the " + level.title().toLowerCase(Locale.ROOT));
    }

    private Conventions ellipsoidal(Station station) {
        if (Double.isNaN(station.mean())
                || stated.reference() == Reference.GAUGE
                || stated.reference() == Reference.ANOMALY) {
            throw unstated("an ellipsoid");
        }
        if (stated.ellipsoid() == Ellipsoid.UNKNOWN) {
            throw new InputException(
                    "relativeTo: these constants do not say which ellipsoid their mean is above, and"
                            + " ellipsoids differ by up to 0.7 m. Give theirs as constantsEllipsoid; ellipsoid is the result's.");
        }
        return stated;
    }

    private double shift(Station station, Conventions from) {
        if (from.ellipsoid() == ellipsoid && from.tideSystem() == tideSystem) {
            return 0;
        }
        HeightConversion conversion = HeightConversion.of(from, ellipsoid, tideSystem);
        if (Double.isNaN(station.lat())) {
            throw new InputException("Converting to another ellipsoid or tide system needs a latitude, and these"
                    + " constants state none. Add lon and lat to them, or ask for their own ellipsoid and tideSystem.");
        }
        return conversion.shift(station.lat());
    }

    private static InputException unstated(String zero) {
        return new InputException("relativeTo: these constants do not state their mean above " + zero
                + ". Give msl or lat, or another tidal datum; or give officialDatums.");
    }
}
