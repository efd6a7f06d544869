package org.cotidal.engine.internal.currents;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.observation.Station;

/**
 * All that is known of the current at a place, to predict from.
 *
 * @param distance metres to the water whose current it took: 0 for its own, NaN if it has none
 * @param flood the true bearing of the flood
 * @param constants none where there is no current
 */
public record PlaceCurrent(
        String name,
        double lon,
        double lat,
        double distance,
        double flood,
        CurrentStation.Steady mean,
        Map<Constituent, WaveCurrent> constants) {

    /** A station's own current, at a level. The flood of one with an axis is toward that. */
    public static PlaceCurrent of(CurrentStation station, CurrentLevel level) {
        double factor = level.factor() / station.level().factor();
        Map<Constituent, WaveCurrent> constants = new LinkedHashMap<>(station.constants());
        constants.replaceAll((wave, current) -> current.times(factor));
        return new PlaceCurrent(
                station.name(),
                station.lon(),
                station.lat(),
                0,
                Double.isNaN(station.axis()) ? CurrentCurve.floodDirection(constants, Map.of()) : station.axis(),
                new CurrentStation.Steady(
                        factor * station.mean().east(), factor * station.mean().north()),
                constants);
    }

    /** A model's currents at some places. Its heights, if it has any, tell the flood from the ebb. */
    public static List<PlaceCurrent> of(
            ModelCurrents model, Optional<ModelSea> heights, List<Station> places, Progress progress) {
        ModelCurrents.Cursor cursor = model.cursor();
        LocalCurrent current = new LocalCurrent(model.synthesis());
        Optional<List<ModelSea.Sample>> tides = heights.map(sea -> sea.sample(places, progress));
        List<PlaceCurrent> found = new ArrayList<>();
        for (Station place : places) {
            progress.checkCancelled();
            boolean wet = cursor.read(place.lon(), place.lat(), current);
            Map<Constituent, WaveCurrent> constants = wet ? current.constants() : Map.of();
            double flood = CurrentCurve.floodDirection(
                    constants,
                    tides.map(all -> all.get(found.size()).station().constants())
                            .orElse(Map.of()));
            found.add(new PlaceCurrent(
                    place.name(),
                    place.lon(),
                    place.lat(),
                    wet ? current.distance() : Double.NaN,
                    wet ? flood : Double.NaN,
                    CurrentStation.Steady.NONE,
                    constants));
        }
        return found;
    }

    /** The same, with the flood toward another bearing. */
    public PlaceCurrent flooding(double bearing) {
        return constants.isEmpty() ? this : new PlaceCurrent(name, lon, lat, distance, bearing, mean, constants);
    }

    /** The standard error of the current as a vector, on the whole; NaN when unknown. */
    public double error() {
        return constants.values().stream()
                .mapToDouble(WaveCurrent::error)
                .reduce(Math::hypot)
                .orElse(Double.NaN);
    }

    /** Whether the strongest wave is known so poorly that its standard error is over half its amplitude. */
    public boolean isUncertain() {
        return constants.values().stream()
                .max(Comparator.comparingDouble(WaveCurrent::amplitude))
                .filter(wave -> 2 * wave.error() > wave.amplitude())
                .isPresent();
    }
}
