package org.cotidal.samples.simulation;

import java.time.Instant;
import java.util.SplittableRandom;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;

/** A gauge on the simulated ocean: the tide, the weather and a little noise, above a datum 1.5 m under the mean. */
public final class TideGauge {
    private static final double MEAN = 1.5;
    /** The standard deviation of the weather's part, metres. */
    private static final double SURGE = 0.06;
    /** The share of a surge that is left after an hour. */
    private static final double MEMORY = 0.985;

    private static final double NOISE = 0.008;

    private TideGauge() {}

    /** Hourly heights as CSV, the same on every run. */
    public static String record(SimulatedOcean ocean, double lon, double lat, Instant start, int days) {
        TidalBasis basis = new TidalBasis(SimulatedOcean.WAVES);
        double[] terms = new double[2 * SimulatedOcean.WAVES.size()];
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("time,height (m)\n");
        double surge = 0;
        for (int hour = 0; hour < 24 * days; hour++) {
            double time = Times.seconds(start) + hour * Times.HOUR;
            basis.evaluate(time, terms, 0);
            surge = MEMORY * surge + SURGE * Math.sqrt(1 - MEMORY * MEMORY) * random.nextGaussian();
            double height = MEAN + ocean.tide(lon, lat, terms) + surge + NOISE * random.nextGaussian();
            text.append(Times.instant(time))
                    .append(',')
                    .append(Altimeter.thousandths(height))
                    .append('\n');
        }
        return text.toString();
    }
}
