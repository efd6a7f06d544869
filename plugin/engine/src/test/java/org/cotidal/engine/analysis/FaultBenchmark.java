package org.cotidal.engine.analysis;

import java.util.List;
import java.util.Locale;

/** Counts the injected faults that the checks find, in several seas. The argument is the records for each; 100 by default. */
public final class FaultBenchmark {
    private FaultBenchmark() {}

    public static void main(String[] arguments) {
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
    }
}
