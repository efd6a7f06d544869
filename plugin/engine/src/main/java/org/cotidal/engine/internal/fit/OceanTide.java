package org.cotidal.engine.internal.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.prediction.ModelWaves;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.prediction.ModelHeights;

/** Geocentric observations less a model of the radial load, with its minor waves inferred: the ocean's tide. */
public final class OceanTide {
    private OceanTide() {}

    /** A height where the load is not known is dropped, and counted. */
    public static HeightSource of(HeightSource geocentric, TideModel load) {
        ModelHeights ground = new ModelHeights(load, (lon, lat) -> 0, true);
        HeightSource less = new EditedHeights(geocentric, DropCause.OUTSIDE_MODEL, batch -> {
            ModelHeights.Cursor cursor = ground.cursor();
            return IntStream.range(0, batch.size())
                    .mapToDouble(i -> batch.height()[i] - cursor.at(batch.time()[i], batch.lon()[i], batch.lat()[i]))
                    .toArray();
        });
        Conventions own = geocentric.conventions();
        return ShiftedHeights.of(
                less, new Conventions(own.reference(), own.ellipsoid(), own.tideSystem(), TideKind.OCEAN), lat -> 0);
    }

    /** Stations without a position, which no fit uses, stay as they are. */
    public static List<Station> of(List<Station> geocentric, TideModel load) {
        ModelWaves.Cursor ground = new ModelWaves(load, false, false).cursor();
        return geocentric.stream()
                .map(station -> Double.isNaN(station.lat()) ? station : less(station, ground))
                .toList();
    }

    private static Station less(Station station, ModelWaves.Cursor ground) {
        Map<Constituent, Harmonic> load = Admittance.complete(ground.constantsAt(station.lon(), station.lat()));
        if (load.isEmpty()) {
            throw new InputException(
                    "The load tide is not known at '" + station.name() + "'. Name a global model in globalModel.");
        }
        Map<Constituent, Harmonic> constants = new LinkedHashMap<>(station.constants());
        load.forEach((wave, rise) -> constants.computeIfPresent(
                wave,
                (same, own) -> new Harmonic(
                        own.inPhase() - rise.inPhase(), own.quadrature() - rise.quadrature(), own.error())));
        return new Station(
                station.name(),
                station.lon(),
                station.lat(),
                station.pass(),
                station.mean(),
                constants,
                station.warnings());
    }
}
