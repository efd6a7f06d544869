package org.cotidal.samples.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;

/**
 * Flies the TOPEX/Poseidon orbit over the simulated ocean, and writes what it measures as CSV: mean sea level, the
 * tide, a seasonal cycle, eddies that are correlated along the track, and instrument noise. Some passes are lost, and
 * no two cycles sample quite the same places. A cycle's heights are the same on every run.
 */
public final class Altimeter {
    public static final String HEADER = "time,lon,lat,ssh (m),cycle,pass\n";

    private static final Orbit ORBIT = Orbit.TOPEX;
    private static final double FIRST_CYCLE = Times.seconds(Instant.parse("1992-09-23T04:00:00Z"));
    /** The instrument's white noise, metres. */
    private static final double NOISE = 0.025;
    /** Seconds of flight in which eddies lose all but 1/e of their correlation: about 100 km. */
    private static final double EDDY_SECONDS = 17;
    /** Degrees of longitude by which a pass may stray from the nominal track: a kilometre. */
    private static final double STRAY = 0.009;

    private static final double LOST_PASSES = 0.03;
    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    private final SimulatedOcean ocean;
    private final Box box;
    private final double interval;

    /** An altimeter that reports within a box, once in {@code interval} seconds. It flies 5.8 km in a second. */
    public Altimeter(SimulatedOcean ocean, Box box, double interval) {
        this.ocean = ocean;
        this.box = box;
        this.interval = interval;
    }

    public static double years(int cycles) {
        return cycles * ORBIT.cycle() / Times.YEAR;
    }

    /** Writes cycles 1 to {@code cycles} into a folder, each in a file, and returns the number of heights. */
    public long record(int cycles, Path folder, Progress progress) throws IOException {
        Files.createDirectories(folder);
        LongAdder heights = new LongAdder();
        Workers.forEach(cycles, progress, "Flying the altimeter", index -> {
            StringBuilder text = new StringBuilder(HEADER);
            heights.add(fly(index + 1, text));
            try {
                Files.writeString(folder.resolve(String.format(Locale.ROOT, "cycle-%03d.csv", index + 1)), text);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return heights.sum();
    }

    /** Appends the rows of one cycle, and returns their number. */
    public int fly(int cycle, StringBuilder text) {
        SplittableRandom random = new SplittableRandom(cycle).split();
        int rows = 0;
        for (int pass = 1; pass <= ORBIT.passes(); pass++) {
            rows += random.nextDouble() < LOST_PASSES ? 0 : fly(cycle, pass, random, text);
        }
        return rows;
    }

    private int fly(int cycle, int pass, SplittableRandom random, StringBuilder text) {
        TidalBasis basis = new TidalBasis(SimulatedOcean.WAVES);
        double[] terms = new double[2 * SimulatedOcean.WAVES.size()];
        double cycleStart = FIRST_CYCLE + (cycle - 1) * ORBIT.cycle();
        double stray = random.nextDouble(-STRAY, STRAY);
        double memory = Math.exp(-interval / EDDY_SECONDS);
        double eddy = random.nextGaussian();
        // Each pass starts at its own point of the interval, or the heights would line up along parallels.
        double first = (pass - 1) * ORBIT.passSeconds() + interval * (pass * GOLDEN_RATIO % 1);
        int rows = 0;
        for (double nominal = first; nominal < pass * ORBIT.passSeconds(); nominal += interval) {
            double time = Math.rint(cycleStart + nominal);
            Orbit.Nadir nadir = ORBIT.nadir(time - cycleStart);
            double lon = Angles.wrap180(nadir.lon() + stray);
            double lat = nadir.lat();
            eddy = memory * eddy + Math.sqrt(1 - memory * memory) * random.nextGaussian();
            if (box.contains(lon, lat) && SimulatedOcean.isSea(lon, lat)) {
                basis.evaluate(time, terms, 0);
                double height = ocean.surface(Surface.MSL, lon, lat)
                        + ocean.tide(lon, lat, terms)
                        + SimulatedOcean.season(lat, time)
                        + ocean.eddies(lon, lat) * eddy
                        + NOISE * random.nextGaussian();
                text.append(Times.instant(time)).append(',');
                text.append(thousandths(lon))
                        .append(',')
                        .append(thousandths(lat))
                        .append(',');
                text.append(thousandths(height)).append(',');
                text.append(cycle).append(',').append(pass).append('\n');
                rows++;
            }
        }
        return rows;
    }

    /** Many times faster than a format string, and the same in every locale. */
    static BigDecimal thousandths(double value) {
        return BigDecimal.valueOf(Math.round(1000 * value), 3);
    }
}
