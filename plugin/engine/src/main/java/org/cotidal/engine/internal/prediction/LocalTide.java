package org.cotidal.engine.internal.prediction;

import java.util.Arrays;
import java.util.Objects;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.statistics.DefaultErrors;
import org.cotidal.engine.observation.Station;

/** The tide of one place. A {@link ModelSea.Cursor} fills the same one again for each place, so it serves one thread. */
public final class LocalTide {
    private final double[] parts;
    private final double[] variances;
    private double lon;
    private double lat;
    private double seaLon;
    private double seaLat;
    private double distance;

    public LocalTide(Synthesis synthesis) {
        parts = new double[synthesis.size()];
        variances = new double[synthesis.waves().size()];
    }

    /** That of a station, which has every wave of the synthesis. */
    public static LocalTide of(Station station, Synthesis synthesis) {
        LocalTide tide = new LocalTide(synthesis);
        System.arraycopy(synthesis.parts(station.constants(), station.lat()), 0, tide.parts, 0, tide.parts.length);
        Arrays.setAll(tide.variances, k -> {
            Harmonic wave = Objects.requireNonNull(
                    station.constants().get(synthesis.waves().get(k)));
            return Math.pow(Double.isNaN(wave.error()) ? DefaultErrors.harbour(wave.amplitude()) : wave.error(), 2);
        });
        tide.place(station.lon(), station.lat(), station.lon(), station.lat(), 0);
        return tide;
    }

    void place(double ownLon, double ownLat, double lonAtSea, double latAtSea, double metres) {
        lon = ownLon;
        lat = ownLat;
        seaLon = lonAtSea;
        seaLat = latAtSea;
        distance = metres;
    }

    /** The parts of its {@link Synthesis}. */
    public double[] parts() {
        return parts;
    }

    /** For each wave, the variance of each of its parts. */
    public double[] variances() {
        return variances;
    }

    /** The variance that those give a height, on the whole. */
    public double variance() {
        double sum = 0;
        for (double variance : variances) {
            sum += variance;
        }
        return sum;
    }

    /** The height above the mean, from the terms of a time. */
    public double height(double[] terms) {
        return Rows.dot(terms, parts, parts.length);
    }

    public double lon() {
        return lon;
    }

    public double lat() {
        return lat;
    }

    /** Where the tide was taken from: the place itself, unless that has none. */
    public double seaLon() {
        return seaLon;
    }

    public double seaLat() {
        return seaLat;
    }

    /** Metres to there. */
    public double distance() {
        return distance;
    }
}
