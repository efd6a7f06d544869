package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.currents.CurrentCheck;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.currents.WaveCurrent;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.validation.GaugeCheck;

/** What became of the current stations of a fit. */
final class MeterReport {
    /** A current that differs by this share of the station's, in the strongest wave, contradicts it. */
    private static final double CONTRADICTS = 0.7;

    /** Metres a second. A smaller difference is not worth naming. */
    private static final double SLIGHT = 0.15;

    private final CurrentCheck guessed;
    private final CurrentCheck withheld;

    /**
     * One wave's currents at the stations, by their numbers.
     *
     * @param guessed before any station's value of this wave was used
     * @param withheld with all but the station's own
     */
    record Found(Map<Integer, WaveCurrent> guessed, Map<Integer, WaveCurrent> withheld) {}

    MeterReport(List<CurrentStation> stations, List<FittedWave> fitted) {
        Map<Constituent, Found> waves = new LinkedHashMap<>();
        fitted.stream()
                .sorted(Comparator.comparingDouble(wave -> -wave.data().meanSquare()))
                .forEach(wave -> Optional.ofNullable(wave.currents())
                        .ifPresent(own -> waves.put(wave.data().wave(), own.atStations())));
        guessed = check(stations, waves, Found::guessed);
        withheld = check(stations, waves, Found::withheld);
    }

    private static CurrentCheck check(
            List<CurrentStation> stations,
            Map<Constituent, Found> waves,
            Function<Found, Map<Integer, WaveCurrent>> found) {
        return CurrentCheck.of(stations, List.copyOf(waves.keySet()), station -> {
            Map<Constituent, WaveCurrent> own = new LinkedHashMap<>();
            waves.forEach((wave, result) ->
                    own.computeIfAbsent(wave, unused -> found.apply(result).get(station)));
            return own;
        });
    }

    /** How each station is missed by a fit without it. */
    CurrentCheck withheld() {
        return withheld;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        withheld.skipped().stream()
                .map(GaugeCheck.Skipped::reason)
                .distinct()
                .forEach(reason -> warnings.add("A current station is not used if " + reason + ": "
                        + Warnings.list(withheld.skipped().stream()
                                .filter(skipped -> skipped.reason().equals(reason))
                                .map(GaugeCheck.Skipped::name)
                                .toList())
                        + "."));
        if (guessed.constituents().isEmpty()) {
            return warnings;
        }
        CurrentCheck.Total main = guessed.constituents().get(0);
        if (main.medianShare() > CONTRADICTS || main.speedRatio() < 0.6) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "From the heights alone, the %s current is %.2f times that of the current stations, and %.0f degrees"
                            + " later. Check their unit, their directions and the zone of their phases; if those are"
                            + " right, the depths are too coarse for currents.",
                    main.name(),
                    main.speedRatio(),
                    main.phaseDifference()));
        }
        List<String> missed = withheld.stations().stream()
                .filter(place -> place.constituents().stream()
                        .anyMatch(wave -> wave.name().equals(main.name())
                                && wave.share() > CONTRADICTS
                                && wave.vectorDifference() > SLIGHT))
                .map(CurrentCheck.Place::name)
                .toList();
        if (!missed.isEmpty()) {
            warnings.add("The other observations give a far different " + main.name() + " current at "
                    + Warnings.list(missed) + ". Check those stations, and whether the depths hold their channels.");
        }
        return warnings;
    }
}
