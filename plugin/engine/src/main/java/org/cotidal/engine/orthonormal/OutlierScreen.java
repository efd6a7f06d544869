package org.cotidal.engine.orthonormal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.statistics.OutlierLimits;
import org.cotidal.engine.internal.statistics.Quantiles;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.prediction.ModelHeights;
import org.cotidal.engine.sphere.Angles;

/**
 * A source without its outliers: those whose residual from a first fit lies outside the fences of their
 * one-degree cell. The fences stand 1.5 times the range between the first and last deciles outside them, which is
 * 5 standard deviations for normal residuals. They are local because a smooth model misses the geoid, and the tides
 * of the shelves, by more than it does many a bad height. Each cell's deciles come from a sample that is chosen by a
 * hash of the time, so the order of reading does not matter. A cell with few heights takes the whole record's fences.
 */
final class OutlierScreen implements HeightSource {
    private static final int CELLS = 360 * 180;
    private static final int SAMPLE = 64;
    private static final int LEAST_SAMPLE = 20;

    private final HeightSource source;
    private final ModelHeights model;
    private final Fences[] fences = new Fences[CELLS];

    /** Reads the source once, to set the fences. The model must have a mean sea level. */
    OutlierScreen(HeightSource source, TideModel first, Progress progress) {
        this.source = source;
        model = new ModelHeights(first, first.surface(Surface.MSL)::at, false);
        Sample[] samples = new Sample[CELLS];
        Arrays.setAll(samples, cell -> new Sample());
        Workers.forEach(source.parts(), progress, "Finding outliers", part -> {
            ModelHeights.Cursor cursor = model.cursor();
            source.read(part, batch -> {
                progress.checkCancelled();
                for (int i = 0; i < batch.size(); i++) {
                    Sample sample = samples[cell(batch, i)];
                    int rank = rank(batch, i);
                    if (rank < sample.worst) {
                        sample.offer(rank, (float) residual(cursor, batch, i));
                    }
                }
            });
        });
        Fences whole = Fences.round(Arrays.stream(samples).flatMapToDouble(Sample::residuals));
        Arrays.setAll(
                fences, cell -> samples[cell].size < LEAST_SAMPLE ? whole : Fences.round(samples[cell].residuals()));
    }

    @Override
    public Conventions conventions() {
        return source.conventions();
    }

    @Override
    public int parts() {
        return source.parts();
    }

    @Override
    public ReadSummary read(int part, Consumer<HeightBatch> sink) {
        ModelHeights.Cursor cursor = model.cursor();
        AtomicLong wild = new AtomicLong();
        ReadSummary summary = source.read(part, batch -> {
            int[] kept = IntStream.range(0, batch.size())
                    .filter(i -> !fences[cell(batch, i)].exclude(residual(cursor, batch, i)))
                    .toArray();
            wild.addAndGet(batch.size() - kept.length);
            double[] sigma = batch.sigma();
            sink.accept(new HeightBatch(
                    batch.group(),
                    pick(batch.time(), kept),
                    pick(batch.lon(), kept),
                    pick(batch.lat(), kept),
                    pick(batch.height(), kept),
                    sigma == null ? null : pick(sigma, kept),
                    null));
        });
        return summary.plus(new ReadSummary(-wild.get(), Map.of("outlier", wild.get()), List.of(), List.of()));
    }

    private static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        Arrays.setAll(picked, k -> values[indices[k]]);
        return picked;
    }

    private static int cell(HeightBatch batch, int i) {
        return Footprint.cell(Angles.wrap180(batch.lon()[i]), batch.lat()[i]);
    }

    /** Multiplicative hashing by the golden ratio (Knuth), twice, so that evenly spaced times show no pattern. */
    private static int rank(HeightBatch batch, int i) {
        long hash = Double.doubleToLongBits(batch.time()[i] + batch.lat()[i]) * 0x9E3779B97F4A7C15L;
        return (int) (((hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L) >>> 33);
    }

    private static double residual(ModelHeights.Cursor cursor, HeightBatch batch, int i) {
        return batch.height()[i] - cursor.at(batch.time()[i], batch.lon()[i], batch.lat()[i]);
    }

    private record Fences(double low, double high) {
        static Fences round(DoubleStream residuals) {
            Quantiles sorted = Quantiles.of(residuals.toArray());
            if (sorted.size() == 0) {
                return new Fences(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
            double low = sorted.at(0.1);
            double high = sorted.fromTop(0.1);
            double reach = Math.max(OutlierLimits.FENCE_LEAST, OutlierLimits.FENCE_RANGES * (high - low));
            return new Fences(low - reach, high + reach);
        }

        boolean exclude(double residual) {
            return residual < low || residual > high;
        }
    }

    /** The residuals of lowest rank in one cell, each packed below its rank, in rising order. */
    private static final class Sample {
        private long[] entries = new long[0];
        private int size;
        private volatile int worst = Integer.MAX_VALUE;

        synchronized void offer(int rank, float residual) {
            if (Float.isNaN(residual) || rank >= worst) {
                return;
            }
            if (size == 0) {
                entries = new long[SAMPLE];
            }
            long entry = ((long) rank << 32) | Integer.toUnsignedLong(Float.floatToIntBits(residual));
            size = Math.min(SAMPLE, size + 1);
            int at = size - 1;
            for (; at > 0 && entries[at - 1] > entry; at--) {
                entries[at] = entries[at - 1];
            }
            entries[at] = entry;
            if (size == SAMPLE) {
                worst = (int) (entries[SAMPLE - 1] >> 32);
            }
        }

        DoubleStream residuals() {
            return Arrays.stream(entries, 0, size).mapToDouble(entry -> Float.intBitsToFloat((int) entry));
        }
    }
}
