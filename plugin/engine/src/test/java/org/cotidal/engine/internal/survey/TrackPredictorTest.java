package org.cotidal.engine.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.internal.datums.ModelDatums;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.prediction.ModelWaves;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

class TrackPredictorTest {
    /** Several tiles each way, an odd number of columns round the globe, and nodes on the poles. */
    private static final Lattice WORLD = new Lattice(0, -90, 360.0 / 135, 2, 135, 91);

    private static final Lattice REGION = new Lattice(170, 10, 0.25, 0.25, 80, 70);

    /** Random waves with a ragged coast, on which K2 has more land than the others. */
    private static TideModel model(Lattice lattice, SplittableRandom random) {
        Field coast = Field.of(lattice, (lon, lat) -> random.nextDouble());
        TideModel model = new TideModel(Conventions.UNKNOWN);
        for (Constituent wave : Constituent.list("M2 S2 K1 O1 K2 M4 Ssa")) {
            double land = wave.name().equals("K2") ? 0.7 : 0.5;
            Field inPhase =
                    Field.of(lattice, (lon, lat) -> coast.at(lon, lat) < land ? Double.NaN : random.nextDouble());
            Field quadrature =
                    Field.of(lattice, (lon, lat) -> coast.at(lon, lat) < land ? Double.NaN : random.nextDouble());
            model = model.withWave(wave, () -> new WaveField(inPhase, quadrature, null));
        }
        return model;
    }

    private static ModelSea sea(TideModel model, double reach) {
        return new ModelSea(new ModelWaves(model, true, true), LandMask.NONE, null, reach);
    }

    private static List<Station> place(double lon, double lat) {
        return List.of(new Station("", lon, lat, null, Double.NaN, Map.of()));
    }

    @Property(seed = "15", tries = 6)
    void rowsAgreeWithPoints(@ForAll long seed, @ForAll boolean global) {
        SplittableRandom random = new SplittableRandom(seed);
        ModelSea sea = sea(model(global ? WORLD : REGION, random), global ? 200_000 : 20_000);
        TrackBatch batch = new TrackBatch();
        for (int i = 0; i < 300; i++) {
            batch.add(
                    random.nextDouble(30 * Times.YEAR),
                    global ? random.nextDouble(-180, 360) : random.nextDouble(169.5, 190.5) - 360 * (i % 2),
                    global ? random.nextDouble(-90, 90) : random.nextDouble(9.5, 28));
        }

        new TrackPredictor(new ModelDatums(sea, DatumOptions.PLAIN, Progress.NONE), Datum.MSL, null)
                .predict(batch, Progress.NONE);

        for (int row = 0; row < batch.size(); row++) {
            ModelSea.Sample sample = sea.sample(place(batch.lon(row), batch.lat(row)), Progress.NONE)
                    .get(0);
            double height = new Predictor(new double[] {batch.time(row)}, null, true, false, false, true)
                    .predict(List.of(sample.station()), Progress.NONE)
                    .get(0)
                    .heights()[0];
            assertThat(batch.distance(row)).isCloseTo(sample.distance(), within(1e-6));
            // A moved point keeps its own latitude for the equilibrium tide, and a moved row takes the sea's.
            assertThat(batch.height(row)).isCloseTo(height, within(sample.distance() > 0 ? 0.003 : 3e-5));
        }
    }

    @Property(seed = "16", tries = 40)
    void theNearestSeaIsThatOfASearchOfEveryNode(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Field few = Field.of(WORLD, (lon, lat) -> random.nextInt(10) == 0 ? 1 : Double.NaN);
        TideModel model = new TideModel(Conventions.UNKNOWN)
                .withWave(Constituent.named("M2"), () -> new WaveField(few, few, null));
        double lon = random.nextBoolean() ? random.nextDouble(-3, 3) : random.nextDouble(-180, 180);
        double lat = random.nextBoolean() ? random.nextDouble(84, 90) : random.nextDouble(-90, 90);
        double least = Double.isNaN(few.at(lon, lat)) ? Double.POSITIVE_INFINITY : 0;
        for (int node = 0; node < WORLD.size(); node++) {
            if (few.values()[node] == 1) {
                least = Math.min(least, Sphere.distance(lon, lat, WORLD.lon(node % 135), WORLD.lat(node / 135)));
            }
        }

        double found = sea(model, 500_000)
                .sample(place(lon, lat), Progress.NONE)
                .get(0)
                .distance();

        assertThat(found).isCloseTo(least <= 500_000 ? least : Double.NaN, within(0.001));
    }

    /** Far more soundings than the prediction limit would allow a search each, over a tide that changes by a third. */
    @Property(seed = "17", tries = 8)
    void aSurveyAboveADatumAgreesWithItsPoints(@ForAll long seed, @ForAll boolean lowest) {
        SplittableRandom random = new SplittableRandom(seed);
        TideModel model = new TideModel(Conventions.UNKNOWN);
        double[] amplitudes = {1, 0.3, 0.2, 0.3, 0.2, 0.1, 0.05};
        List<Constituent> waves = Constituent.list("M2 S2 N2 K1 O1 M4 Sa");
        for (int k = 0; k < waves.size(); k++) {
            double amplitude = amplitudes[k];
            double phase = random.nextDouble(7);
            double turn = 0.5 * waves.get(k).species() * random.nextDouble(0.8, 1.2);
            Field inPhase = Field.of(REGION, (lon, lat) -> amplitude * (lon - 174) / 3 * Math.cos(phase + turn * lon));
            Field quadrature =
                    Field.of(REGION, (lon, lat) -> amplitude * (lon - 174) / 3 * Math.sin(phase + turn * lon));
            model = model.withWave(waves.get(k), () -> new WaveField(inPhase, quadrature, null));
        }
        ModelDatums datums = new ModelDatums(sea(model, 0), DatumOptions.PLAIN, Progress.NONE);
        Datum zero = lowest ? Datum.LAT : Datum.MLLW;
        TrackBatch batch = new TrackBatch();
        for (int i = 0; i < 20_000; i++) {
            batch.add(i, 177 + i * 5e-5, 20);
        }

        new TrackPredictor(datums, zero, null).predict(batch, Progress.NONE);

        for (int row = 0; row < batch.size(); row += 499) {
            Station station = datums.sea()
                    .sample(place(batch.lon(row), 20), Progress.NONE)
                    .get(0)
                    .station();
            double tide = new Predictor(new double[] {row}, null, true, false, false, true)
                    .predict(List.of(station), Progress.NONE)
                    .get(0)
                    .heights()[0];
            double datum = PlaceDatums.of(datums)
                    .at(station, List.of(zero))
                    .orElseThrow()
                    .height(zero)
                    .metres();
            // A tangent misses the change to another extreme day, or to other days among the sampled.
            assertThat(batch.height(row)).isCloseTo(tide - datum, within(0.0015));
        }
    }
}
