package org.cotidal.formats.observation.internal.gauge;

import java.util.Arrays;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.formats.observation.internal.Collector;

/** Gathers one gauge's heights, for a reader that finds them one by one. */
final class SeriesBuffer {
    private final Collector collector;
    private final double[] times = new double[Collector.BATCH];
    private final double[] heights = new double[Collector.BATCH];
    private int count;
    private String station = "";
    private double lon = Double.NaN;
    private double lat = Double.NaN;

    SeriesBuffer(Collector collector) {
        this.collector = collector;
    }

    /** Names the gauge of the heights to come; its position may be NaN. */
    void station(String name, double east, double north) {
        flush();
        boolean placed = Collector.isPossiblePlace(east, north);
        station = name;
        lon = placed ? east : Double.NaN;
        lat = placed ? north : Double.NaN;
    }

    void add(double time, double metres) {
        times[count] = time;
        heights[count++] = metres;
        if (count == times.length) {
            flush();
        }
    }

    void flush() {
        collector.accept(
                new HeightBatch(
                        station,
                        Arrays.copyOf(times, count),
                        Collector.filled(count, lon),
                        Collector.filled(count, lat),
                        Arrays.copyOf(heights, count),
                        null,
                        null),
                false);
        count = 0;
    }
}
