package org.cotidal.engine.internal.currentmeter;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.observation.ReadSummary;

/** The readings gathered at one station, by bin and in any order. Not thread-safe. */
public final class CurrentRecord {
    /** The bin of an instrument that has no others. */
    public static final double ONLY_BIN = 1;

    /** Several times as many as any profiler has. */
    private static final int MOST_BINS = 1000;

    private final String name;
    final NavigableMap<Double, Bin> bins = new TreeMap<>();
    private double lon;
    private double lat;
    ReadSummary reading = ReadSummary.EMPTY;
    List<String> directions = List.of();

    /** The place is NaN if it is not known. */
    public CurrentRecord(String name, double lon, double lat) {
        this.name = name;
        placeAt(lon, lat);
    }

    public void placeAt(double lon, double lat) {
        this.lon = lon;
        this.lat = lat;
    }

    public String name() {
        return name;
    }

    public double lon() {
        return lon;
    }

    public double lat() {
        return lat;
    }

    /**
     * Adds a reading.
     *
     * @param bin its number, or else its depth or height; the bins lie in this order
     * @param depth NaN if it is not known
     */
    public void add(double time, double bin, double depth, double east, double north) {
        bins.computeIfAbsent(bin + 0.0, unused -> new Bin()).add(time, depth, east, north);
        if (bins.size() > MOST_BINS) {
            throw new InputException("it has over " + MOST_BINS + " different bins or depths. Name the bins' numbers as"
                    + " binColumn, or give binColumn=none for a single meter.");
        }
    }

    /** Notes what reading a file found, and a sentence on how its directions were taken. */
    public void describe(ReadSummary file, String sentence) {
        reading = reading.plus(file);
        directions = Stream.concat(directions.stream(), Stream.of(sentence))
                .distinct()
                .toList();
    }

    /** The readings at one level. */
    static final class Bin {
        double[] time = new double[0];
        double[] east = new double[0];
        double[] north = new double[0];
        int size;
        private double depths;
        private int sounded;

        private void add(double seconds, double depth, double u, double v) {
            if (size == time.length) {
                time = Arrays.copyOf(time, size + size / 2 + 8);
                east = Arrays.copyOf(east, time.length);
                north = Arrays.copyOf(north, time.length);
            }
            time[size] = seconds;
            east[size] = u;
            north[size++] = v;
            if (!Double.isNaN(depth)) {
                depths += depth;
                sounded++;
            }
        }

        /** The mean; NaN if it is not known. */
        double depth() {
            return depths / sounded;
        }
    }
}
