package org.cotidal.processes;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.internal.survey.Departures;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.prediction.TideQuantity;

/**
 * What a point's predicted heights stand on, and what is added to them.
 *
 * @param zero the level that they are counted from, and {@code height} where that lies above mean sea level
 * @param departures at each time, with the error of the height; empty if no gauge was observed
 */
record PointLevels(PlaceDatums place, Datum zero, Height height, List<Height> departures) {
    /** What a height takes with its departure. */
    static final double BYTES_A_HEIGHT = 48;

    /** The datums of a point, in the order in which they are written. */
    static final List<Datum> DATUMS =
            Stream.concat(Datum.TIDAL.stream(), Stream.of(Datum.CD, Datum.LAND)).toList();

    static PointLevels of(PlaceDatums place, Datum zero, Height height, Optional<Departures> observed, double[] times) {
        List<Height> departures = observed.map(Departures::cursor)
                .map(gauges -> {
                    gauges.moveTo(place.tide());
                    return Arrays.stream(times)
                            .mapToObj(time -> gauges.at(time).minus(new Height(0, height.error())))
                            .toList();
                })
                .orElse(List.of());
        return new PointLevels(place, zero, height, departures);
    }

    /** The standard error of a height of the astronomical tide. */
    double error() {
        return Math.sqrt(place.tide().variance() + height.error() * height.error());
    }

    /** Each datum above the zero, then the spring range and the form factor. */
    Map<String, Double> datums(Station station) {
        Map<String, Double> datums = new LinkedHashMap<>();
        known().forEach(level -> datums.put(level.toString(), aboveZero(level).metres()));
        datums.put("springRange", TideQuantity.SPRING_RANGE.of(station.constants()));
        datums.put("formFactor", TideQuantity.FORM_FACTOR.of(station.constants()));
        return datums;
    }

    Map<String, Double> datumErrors() {
        Map<String, Double> errors = new LinkedHashMap<>();
        known().forEach(level ->
                errors.put(level.toString(), Prediction.height(aboveZero(level).error())));
        return errors;
    }

    private Stream<Datum> known() {
        return DATUMS.stream()
                .filter(level -> level.isTidal() || place.heights().containsKey(level));
    }

    private Height aboveZero(Datum level) {
        return level == zero ? Height.ZERO : place.height(level).minus(height);
    }
}
