package org.cotidal.engine.internal.currents;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.validation.GaugeCheck;

/**
 * A model's currents against those of stations, each at the station's level and in the parts that the station gives.
 * Speeds are metres a second.
 *
 * @param compared how many stations were compared
 * @param skipped the others, with the reason
 */
public record CurrentCheck(
        int compared, List<Total> constituents, List<Place> stations, List<GaugeCheck.Skipped> skipped) {

    /**
     * One wave at all the stations.
     *
     * @param rms of the difference over the wave's period: the vector differences over the root of two
     * @param medianShare the median of the stations' shares
     * @param speedRatio the median of the model's amplitude over the station's
     * @param phaseDifference the median of the stations'
     */
    public record Total(
            Constituent name, int count, double rms, double medianShare, double speedRatio, double phaseDifference) {}

    /** One station. */
    public record Place(String name, double lon, double lat, CurrentLevel level, List<Wave> constituents) {}

    /**
     * One wave at one station. An amplitude is the root of the sum of the squares of those of the parts.
     *
     * @param phaseDifference degrees by which the model is later
     * @param share the vector difference over the station's amplitude
     * @param modelError the model's own standard error; NaN if it states none
     */
    public record Wave(
            Constituent name,
            double amplitude,
            double modelAmplitude,
            double phaseDifference,
            double vectorDifference,
            double share,
            double modelError) {}

    /** Compares a model's depth means, in the waves asked for or else in all; refused if no station can be. */
    public static CurrentCheck of(
            ModelCurrents model, List<CurrentStation> stations, List<Constituent> asked, Progress progress) {
        List<Constituent> held = model.synthesis().waves();
        if (!held.containsAll(asked)) {
            throw new InputException("constituents: the model has currents of " + held + " only.");
        }
        ModelCurrents.Cursor cursor = model.cursor();
        LocalCurrent current = new LocalCurrent(model.synthesis());
        CurrentCheck check = of(stations, asked.isEmpty() ? held : asked, i -> {
            progress.checkCancelled();
            return cursor.read(stations.get(i).lon(), stations.get(i).lat(), current) ? current.constants() : Map.of();
        });
        if (check.compared == 0) {
            throw new InputException("No current station can be compared: "
                    + check.skipped.stream()
                            .map(GaugeCheck.Skipped::reason)
                            .distinct()
                            .collect(Collectors.joining("; "))
                    + ".");
        }
        return check;
    }

    /**
     * Compares some waves.
     *
     * @param model its depth-mean constants at a station, by the station's number; none where it has no current
     */
    public static CurrentCheck of(
            List<CurrentStation> stations, List<Constituent> waves, IntFunction<Map<Constituent, WaveCurrent>> model) {
        List<Place> places = new ArrayList<>();
        List<GaugeCheck.Skipped> skipped = new ArrayList<>();
        for (int i = 0; i < stations.size(); i++) {
            CurrentStation station = stations.get(i);
            Map<Constituent, WaveCurrent> ours = model.apply(i);
            List<Wave> rows = new ArrayList<>();
            for (Constituent wave : waves) {
                WaveCurrent seen = station.constants().get(wave);
                WaveCurrent found = ours.get(wave);
                if (seen != null && found != null && seen.amplitude() > 0) {
                    rows.add(compare(
                            wave, station, seen, found.times(station.level().factor())));
                }
            }
            if (rows.isEmpty()) {
                boolean stated = waves.stream().anyMatch(station.constants()::containsKey);
                skipped.add(new GaugeCheck.Skipped(
                        station.name(),
                        stated && ours.isEmpty()
                                ? "it lies too far from the model's water"
                                : "it has none of the waves " + waves));
            } else {
                places.add(new Place(station.name(), station.lon(), station.lat(), station.level(), rows));
            }
        }
        List<Total> totals = waves.stream()
                .map(wave -> places.stream()
                        .flatMap(place -> place.constituents.stream())
                        .filter(row -> row.name.equals(wave))
                        .toList())
                .filter(rows -> !rows.isEmpty())
                .map(CurrentCheck::total)
                .toList();
        return new CurrentCheck(places.size(), totals, places, skipped);
    }

    private static Wave compare(Constituent wave, CurrentStation station, WaveCurrent seen, WaveCurrent found) {
        double amplitude = 0;
        double difference = 0;
        double together = 0;
        double later = 0;
        for (double bearing : station.bearings()) {
            Harmonic theirs = seen.along(bearing);
            Harmonic ours = found.along(bearing);
            amplitude = Math.hypot(amplitude, ours.amplitude());
            difference = Math.hypot(difference, ours.distanceTo(theirs));
            together += ours.inPhase() * theirs.inPhase() + ours.quadrature() * theirs.quadrature();
            later += ours.quadrature() * theirs.inPhase() - ours.inPhase() * theirs.quadrature();
        }
        return new Wave(
                wave,
                seen.amplitude(),
                amplitude,
                Angles.wrap180(Math.toDegrees(Math.atan2(later, together))),
                difference,
                difference / seen.amplitude(),
                found.error());
    }

    private static Total total(List<Wave> rows) {
        return new Total(
                rows.get(0).name,
                rows.size(),
                Math.sqrt(rows.stream()
                                .mapToDouble(row -> row.vectorDifference * row.vectorDifference / 2)
                                .sum()
                        / rows.size()),
                median(rows, Wave::share),
                median(rows, row -> row.modelAmplitude / row.amplitude),
                median(rows, Wave::phaseDifference));
    }

    private static double median(List<Wave> rows, ToDoubleFunction<Wave> value) {
        return Median.of(rows.stream().mapToDouble(value).toArray());
    }
}
