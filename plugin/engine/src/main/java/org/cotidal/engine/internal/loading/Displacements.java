package org.cotidal.engine.internal.loading;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Inference;
import org.cotidal.engine.astronomy.LongPeriodTide;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/**
 * How the load of a model's ocean tide moves some stations.
 *
 * @param waves the model's, then those of the {@link #STANDARD} ones that it lacks and that could be supplied
 * @param points in the order of the stations
 */
public record Displacements(Origin origin, Map<Constituent, Source> waves, List<Point> points, List<String> warnings) {
    /** The waves that geodetic software expects, in its order (IERS Conventions 2010, 7.1.2). */
    public static final List<Constituent> STANDARD = Constituent.list("M2 S2 N2 K2 K1 O1 P1 Q1 MF MM SSA");

    /** What one wave at one station takes, with the result that is made of it. */
    private static final int BYTES = 300;

    /** A station's {@link NearWater#missed} from which it is warned of; and how many such are named. */
    private static final double MISSED = 0.001;

    private static final int NAMED = 20;

    /** Where a wave's tide came from. */
    public enum Source {
        MODEL,
        /** From the model's main waves, by {@link Admittance}. */
        INFERRED,
        /** {@link LongPeriodTide#equilibrium}. */
        EQUILIBRIUM
    }

    /** One station's displacements, in the order of the waves. */
    public record Point(String name, double lon, double lat, Map<Constituent, Displacement> waves) {}

    /** Takes stations that all have a position. */
    public static Displacements of(
            LoadTide tide, Shore shore, List<Station> stations, Origin origin, Progress progress) {
        List<TideModel> models = new ArrayList<>(tide.oceans());
        List<Constituent> own = tide.world().constituents();
        List<Constituent> lacking =
                STANDARD.stream().filter(wave -> !own.contains(wave)).toList();
        List<Constituent> slow =
                lacking.stream().filter(wave -> wave.species() == 0).toList();
        List<Inference> minor = lacking.stream()
                .flatMap(wave -> Admittance.infer(wave, own).stream())
                .toList();
        List<Constituent> summed = Stream.concat(own.stream(), slow.stream()).toList();
        Map<Constituent, Source> waves = new LinkedHashMap<>();
        summed.forEach(wave -> waves.put(wave, own.contains(wave) ? Source.MODEL : Source.EQUILIBRIUM));
        minor.forEach(inference -> waves.put(inference.wave(), Source.INFERRED));
        Limit.PREDICTIONS.check(
                (double) stations.size() * waves.size(),
                "The load of " + waves.size() + " waves at " + stations.size() + " points");
        Limit.checkMemory(
                (double) BYTES * stations.size() * waves.size(), "The load at " + stations.size() + " points");
        List<String> warnings = warnings(tide, models.get(0), waves);

        models.add(inEquilibrium(slow, models.get(0)));
        Pyramid far = new Pyramid(models, summed, tide.sea(), progress.part(0, 0.4));
        NearWater.Sources near = NearWater.Sources.of(models, summed, far.layers(), shore);
        double[] missed = new double[stations.size()];
        List<Point> points = Workers.map(stations.size(), progress.part(0.4, 1), "Summing the load", i -> {
            Station station = stations.get(i);
            StationSum sum = new StationSum(station.lon(), station.lat(), summed.size(), origin);
            NearWater water = new NearWater(near, sum);
            far.addTo(sum, water::add);
            missed[i] = water.missed();
            Map<Constituent, Displacement> moves = new LinkedHashMap<>();
            summed.forEach(wave -> moves.put(wave, sum.of(moves.size())));
            minor.forEach(inference -> moves.put(inference.wave(), inferred(inference, moves)));
            return new Point(station.name(), station.lon(), station.lat(), moves);
        });
        List<String> doubtful = IntStream.range(0, missed.length)
                .filter(i -> missed[i] > MISSED)
                .mapToObj(i -> stations.get(i).name())
                .toList();
        if (!doubtful.isEmpty()) {
            warnings.add("The model has no tide in a strait, bay or sea beside " + doubtful.size() + " of the points ("
                    + String.join(", ", doubtful.subList(0, Math.min(NAMED, doubtful.size())))
                    + (doubtful.size() > NAMED ? " and more" : "")
                    + "). That water counts as still, and each metre of its tide would add over 1 mm.");
        }
        return new Displacements(origin, waves, points, warnings);
    }

    private static List<String> warnings(LoadTide tide, TideModel model, Map<Constituent, Source> waves) {
        List<String> warnings = new ArrayList<>(tide.gaps());
        List<Constituent> unused = model.constituents().stream()
                .filter(wave -> waves.getOrDefault(wave, Source.INFERRED) == Source.INFERRED)
                .toList();
        if (!unused.isEmpty()) {
            warnings.add("The model's " + LoadTide.names(unused) + " went unused, as the global model lacks them.");
        }
        List<Constituent> missing =
                STANDARD.stream().filter(wave -> !waves.containsKey(wave)).toList();
        if (!missing.isEmpty()) {
            warnings.add("The model has no " + LoadTide.names(missing)
                    + ", and they cannot be inferred. A BLQ file gives them as zero.");
        }
        return warnings;
    }

    private static TideModel inEquilibrium(List<Constituent> waves, TideModel like) {
        Lattice lattice = Lattice.cells(Box.WORLD, 2);
        TideModel model = new TideModel(like.conventions());
        for (Constituent wave : waves) {
            WaveField field = new WaveField(
                    Field.of(lattice, (lon, lat) -> LongPeriodTide.equilibrium(wave, lat)
                            .inPhase()),
                    Field.of(lattice, (lon, lat) -> 0),
                    null);
            model = model.withWave(wave, () -> field);
        }
        return model;
    }

    /** The load is linear in the tide, so a displacement is inferred as a height is. */
    private static Displacement inferred(Inference inference, Map<Constituent, Displacement> known) {
        Function<Function<Displacement, Harmonic>, Harmonic> infer = component -> {
            Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
            known.forEach((wave, move) -> constants.put(wave, component.apply(move)));
            return inference.apply(constants);
        };
        return new Displacement(
                infer.apply(Displacement::up), infer.apply(Displacement::west), infer.apply(Displacement::south));
    }
}
