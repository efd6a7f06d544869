package org.cotidal.engine.internal.survey;

import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.water.Ranges;

/**
 * The two parts of a departure from the prediction, which reach unlike distances. Their figures are first guesses, typical
 * of a mid-latitude coast, and give way to those of the records.
 */
enum Band {
    /** Slower than about a day: surges, the seasons and the rise of the sea. */
    SLOW(0.12, 10 * Times.DAY, 48 * Times.HOUR, 0.01, 0.03, 0.2, 0.76),
    /** The rest: seiches, local winds, and the tide that the prediction lacks. */
    FAST(0.04, Times.DAY, 2 * Times.HOUR, 0.1, 0.3, 0.5, 0.1);

    /** Its RMS, metres. */
    final double size;

    /** Seconds of record that count for as much as the guess. */
    final double trust;

    /** Seconds in which its correlation falls to 1/e. */
    final double memory;

    /** Its correlation by the distance through the water. */
    @SuppressWarnings("ImmutableEnumChecker") // Its arrays are never changed.
    final Ranges correlation;

    Band(double size, double trust, double memory, double... shares) {
        this.size = size;
        this.trust = trust;
        this.memory = memory;
        correlation = new Ranges(new double[] {3e3, 3e4, 3e5, 3e6}, shares);
    }
}
