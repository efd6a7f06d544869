package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.internal.gridding.FitQuality;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.observation.Station;

/** Sums up the fitted waves for the report. */
final class Assessment {
    private static final int WORST = 10;

    /** A wave of pure noise predicts half the points better than none, give or take 0.05 as neighbours share their errors. */
    private static final double SKILL_ON_PASSES = 0.6;

    private final Network network;

    Assessment(Network network) {
        this.network = network;
    }

    /** A wave's skill on passes, then on gauges, as far as any were withheld. */
    List<FitQuality.Skill> skills(FittedWave wave) {
        return Stream.of(true, false)
                .flatMap(tracks -> skill(wave, tracks).stream())
                .toList();
    }

    private Optional<FitQuality.Skill> skill(FittedWave wave, boolean tracks) {
        int[] tested = IntStream.range(0, network.size())
                .filter(i -> network.alongTrack(i) == tracks && !Double.isNaN(wave.withheld()[i]))
                .toArray();
        if (tested.length == 0) {
            return Optional.empty();
        }
        double[] differences =
                Arrays.stream(tested).mapToDouble(i -> wave.withheld()[i]).toArray();
        double signal = Arrays.stream(tested)
                .mapToDouble(i -> Complex.at(wave.data().fitted(), i).norm())
                .sum();
        return Optional.of(new FitQuality.Skill(
                wave.data().wave(),
                tracks ? "passes" : "gauges",
                tested.length,
                rounded(Math.sqrt(Rows.dot(differences, differences, tested.length) / (2 * tested.length))),
                rounded(Median.of(differences) / Math.sqrt(2)),
                rounded(Math.sqrt(signal / (2 * tested.length)))));
    }

    /** Whether a fit predicts withheld observations better than no wave at all would. True if none was withheld. */
    boolean hasSkill(FittedWave wave) {
        int[] tested = IntStream.range(0, network.size())
                .filter(i -> !Double.isNaN(wave.withheld()[i]))
                .toArray();
        long better = Arrays.stream(tested)
                .filter(i -> Math.pow(wave.withheld()[i], 2)
                        < Complex.at(wave.data().fitted(), i).norm())
                .count();
        return (double) better
                >= Arrays.stream(tested)
                        .mapToDouble(i -> network.alongTrack(i) ? SKILL_ON_PASSES : 0.5)
                        .sum();
    }

    /** The gauges and stretches of passes that fit worst, each once, by the wave and point that fit worst there. */
    List<FitQuality.Misfit> worst(List<FittedWave> waves) {
        Map<Integer, FitQuality.Misfit> byStretch = new TreeMap<>();
        // A misfit matters when it is both large and unexpected.
        Comparator<FitQuality.Misfit> badness =
                Comparator.comparingDouble(misfit -> misfit.sigmas() * misfit.difference());
        for (FittedWave wave : waves) {
            for (int i = 0; i < network.size(); i++) {
                if (wave.data().holds(i)) {
                    byStretch.merge(network.stretch(i), misfit(wave, i), BinaryOperator.maxBy(badness));
                }
            }
        }
        return byStretch.values().stream()
                .sorted(badness.reversed())
                .limit(WORST)
                .toList();
    }

    private FitQuality.Misfit misfit(FittedWave wave, int i) {
        Station station = network.station(i);
        boolean withheld = !network.alongTrack(i) && !Double.isNaN(wave.withheld()[i]);
        return new FitQuality.Misfit(
                station.name(),
                network.isCell(i) ? null : station.pass(),
                rounded(station.lon()),
                rounded(station.lat()),
                wave.data().wave(),
                rounded(withheld ? wave.withheld()[i] : wave.residuals()[i]),
                Math.rint(10 * wave.errors().screening().misfit(i)) / 10,
                wave.errors().screening().bad(i));
    }

    static double rounded(double value) {
        return Math.rint(1e5 * value) / 1e5;
    }
}
