package org.cotidal.engine.tracks;

import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.observation.Station;

/**
 * The analysis of one repeat point.
 *
 * @param count the heights that the fit used
 * @param depth metres; NaN without a bathymetry
 * @param inferred those of the station's waves that were inferred
 * @param leftOut the waves that its sample times could not give
 *
 */
public record RepeatPoint(
        Station station,
        int count,
        double depth,
        double residualRms,
        List<Constituent> inferred,
        List<Constituent> leftOut) {

    /** The same point with a name and a pass, and its mean lowered by a bias. */
    RepeatPoint named(String name, int pass, double bias) {
        Station named =
                new Station(name, station.lon(), station.lat(), pass, station.mean() - bias, station.constants());
        return new RepeatPoint(named, count, depth, residualRms, inferred, leftOut);
    }
}
