package org.cotidal.engine.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.cotidal.engine.quality.Finding.Kind;

/**
 * Counts the injected faults that the checks find, in several seas. The first argument is the records for each; 100 by
 * default. A second names a table of real gauges ({@link RealFaults#read}), which are then tried too.
 */
public final class FaultBenchmark {
    private FaultBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int records = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100;
        for (FaultSimulation sea : List.of(
                new FaultSimulation(Records.TIDE, 60, 0.1, 2),
                new FaultSimulation(Records.TIDE, 35, 0.1, 2),
                new FaultSimulation(Records.TIDE, 120, 0.1, 1),
                new FaultSimulation(Records.TIDE, 60, 0.15, 1.5))) {
            System.out.printf(
                    Locale.ROOT,
                    "%d days, %.2f m of weather remembered for %.1f days:",
                    sea.days(),
                    sea.weather(),
                    sea.memory());
            for (FaultSimulation.Fault fault : FaultSimulation.Fault.values()) {
                FaultSimulation.Score score = sea.score(fault, records);
                System.out.printf(
                        Locale.ROOT, " %s %d of %d found, %d false;", fault, score.found(), records, score.wrong());
            }
            System.out.println();
        }
        if (arguments.length > 1) {
            RealFaults real = RealFaults.read(Path.of(arguments[1]));
            print(real, Kind.STUCK, 0, 60, 5);
            print(real, Kind.DATUM_STEP, 0.2, 60, 5);
            print(real, Kind.CLOCK_JUMP, 30, 60, 5);
            for (int hours : new int[] {3, 6, 8, 12, 24}) {
                print(real, Kind.CLOCK_JUMP, 60 * hours, 90, 2);
            }
            print(real, Kind.UNIT_CHANGE, 100, 90, 2);
        }
    }

    private static void print(RealFaults real, Kind kind, double size, int days, int draws) {
        System.out.printf(
                Locale.ROOT,
                "%d real days, %s of %s: found at %.1f of %d gauges%n",
                days,
                kind,
                size,
                real.found(kind, size, days, draws),
                real.gauges().size());
    }
}
