package org.cotidal.engine.internal.ledger;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.cotidal.engine.Archive;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.orthonormal.Orbit;
import org.cotidal.engine.sphere.Box;

/**
 * The time, heap and file size of the ledger of a simulated TOPEX/Poseidon mission at 1 Hz, entered and then given
 * again. Arguments: the number of cycles (280), and the share of the heights that are missing at random (0).
 */
public final class LedgerBenchmark {
    private static final int BATCH = 1 << 14;

    private LedgerBenchmark() {}

    public static void main(String[] arguments) {
        int cycles = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 280;
        double missing = arguments.length > 1 ? Double.parseDouble(arguments[1]) : 0;
        HeightBatch whole = Orbit.TOPEX.cycle(0, 1.08, Box.WORLD, (seconds, lon, lat) -> 0);
        Random random = new Random(1);
        int[] kept = IntStream.range(0, whole.size())
                .filter(i -> random.nextDouble() >= missing)
                .toArray();
        Ledger ledger = new Ledger();
        for (String round : new String[] {"New", "Again"}) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            long held = 0;
            for (int cycle = 0; cycle < cycles; cycle++) {
                double delay = cycle * Orbit.TOPEX.cycleDays() * Times.DAY;
                for (int first = 0; first < kept.length; first += BATCH) {
                    int[] rows = Arrays.copyOfRange(kept, first, Math.min(kept.length, first + BATCH));
                    double[] time = RunCutter.pick(whole.time(), rows);
                    Arrays.setAll(time, i -> time[i] + delay);
                    HeightBatch batch = new HeightBatch(
                            "",
                            time,
                            RunCutter.pick(whole.lon(), rows),
                            RunCutter.pick(whole.lat(), rows),
                            time,
                            null,
                            null);
                    held += ledger.enter(batch, Box.WORLD).cardinality();
                }
            }
            double seconds = (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
            System.out.printf(
                    Locale.ROOT,
                    "%s: %,d heights, %,d held, %.1f CPU s%n",
                    round,
                    (long) cycles * kept.length,
                    held,
                    seconds);
        }
        Size size = new Size();
        ledger.writeTo(size);
        System.out.printf(
                Locale.ROOT,
                "Heap: about %,d MB. Stored: %,d MB before compression%n",
                ledger.bytes() >> 20,
                size.bytes >> 20);
    }

    private static final class Size implements Archive.Writer {
        private long bytes;

        @Override
        public void count(long value) {
            bytes += Long.BYTES;
        }

        @Override
        public void text(String value) {
            bytes += Integer.BYTES + value.length();
        }

        @Override
        public void doubles(double... values) {
            bytes += Integer.BYTES + (long) Double.BYTES * values.length;
        }

        @Override
        public void floats(float[] values) {
            bytes += Integer.BYTES + (long) Float.BYTES * values.length;
        }
    }
}
