package org.cotidal.engine.prediction;

import java.util.List;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.observation.Station;

/**
 * The tidal datums of a place, as {@link TideQuantity} defines them: metres above the zero of its heights, and NaN
 * where a wave in the formula is missing.
 */
public record Datums(double lat, double hat, double mhws, double mlws, double springRange, double formFactor) {

    /** Those of a station, about a mean of zero. */
    static Datums of(Station station, PlaceDatums.Source source) {
        PlaceDatums found = source.at(station, List.of(Datum.LAT, Datum.HAT, Datum.MHWS, Datum.MLWS))
                .orElseThrow();
        return new Datums(
                found.height(Datum.LAT).metres(),
                found.height(Datum.HAT).metres(),
                found.height(Datum.MHWS).metres(),
                found.height(Datum.MLWS).metres(),
                TideQuantity.SPRING_RANGE.of(station.constants()),
                TideQuantity.FORM_FACTOR.of(station.constants()));
    }

    Datums raisedBy(double metres) {
        return new Datums(lat + metres, hat + metres, mhws + metres, mlws + metres, springRange, formFactor);
    }
}
