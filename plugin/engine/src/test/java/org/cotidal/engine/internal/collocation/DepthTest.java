package org.cotidal.engine.internal.collocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.gridding.Sample;
import org.cotidal.engine.internal.gridding.SampleGraph;
import org.cotidal.engine.internal.sea.SeaGraph;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;
import org.cotidal.engine.sphere.Sphere;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What depth does to distances, and through them to the map. Each map is compared with one that is told no depths. */
class DepthTest {
    /** Nodes every quarter of a degree, on the whole degrees too. */
    private static final Lattice LATTICE = new Lattice(-6, -4, 0.25, 0.25, 49, 33);

    private static final Seabed DEEP = Seabed.deep(LandMask.NONE);
    private static final double NOISE = 0.005;

    /** A long wave's speed is the root of g h. Water deeper than 4000 m or shallower than 62.5 m counts as that. */
    @ParameterizedTest
    @CsvSource({"9000, 1", "4000, 1", "1000, 2", "250, 4", "62.5, 8", "5, 8"})
    void distanceIsTravelTime(double depth, double slowness) {
        SeaGraph graph = new SeaGraph(LATTICE, seabed((lon, lat) -> depth), Progress.NONE);
        assertThat(across(graph, graph.search())).isCloseTo(4 * Sphere.DEGREE * slowness, withinPercentage(0.01));
        assertThat(across(graph, graph.searchByLength())).isCloseTo(4 * Sphere.DEGREE, withinPercentage(0.01));
    }

    @Test
    void theQuickestWayGoesRoundABank() {
        SeaGraph graph = new SeaGraph(
                LATTICE, seabed((lon, lat) -> Math.max(Math.abs(lon), Math.abs(lat)) < 1 ? 60 : 4000), Progress.NONE);
        // Two diagonals to its corners and its side between them; straight across would take 2 + 2 x 8.
        assertThat(across(graph, graph.search()))
                .isCloseTo((2 + 2 * Math.sqrt(2)) * Sphere.DEGREE, withinPercentage(0.1));
    }

    @Test
    void onlyShallowWaterIsRough() {
        SampleGraph network = SampleGraph.ofTide(
                LATTICE, seabed((lon, lat) -> lon < 0 ? 4000 : 250), List.of(), 500_000, Progress.NONE);
        assertThat(network.roughness(-2, 0)).isZero();
        assertThat(network.roughness(2, 0)).isCloseTo(3, within(1e-6));
        assertThat(network.roughness(0, 0)).isStrictlyBetween(0.0, 3.0);
    }

    @Test
    void aSillKeepsTwoBasinsApart() {
        DoubleBinaryOperator tide = (lon, lat) -> lon < 0 ? 1 : 0.4;
        List<Sample> samples = gauges((lon, lat) -> Math.abs(lon) < 1.5 ? Double.NaN : tide.applyAsDouble(lon, lat));

        WaveField told = map(seabed((lon, lat) -> Math.abs(lon) < 0.5 ? 60 : 4000), samples);
        WaveField untold = map(DEEP, samples);

        // Between the sill and the first gauges beyond it.
        assertThat(error(told, tide, 1, 1.25)).isLessThan(error(untold, tide, 1, 1.25) / 2);
    }

    @Test
    void aShelfsShortWavesStayOutOfTheDeepSeaAndItsErrorBars() {
        // In 100 m of water, a ripple 330 km long, which grows from nothing at the shelf's edge.
        DoubleBinaryOperator tide = (lon, lat) ->
                0.5 + 0.02 * lon + 0.15 * Math.min(1, Math.max(0, lon - 1)) * Math.sin(2 * Math.PI * lat / 3);
        List<Sample> samples = gauges(tide);

        WaveField told = map(seabed((lon, lat) -> lon < 1 ? 4000 : 100), samples);
        WaveField untold = map(DEEP, samples);

        assertThat(error(told, tide, -4, 0)).isLessThan(NOISE).isLessThan(error(untold, tide, -4, 0));
        assertThat(told.at(3, 0).error()).isGreaterThan(2 * told.at(-3, 0).error());
    }

    private static Seabed seabed(DoubleBinaryOperator depth) {
        return new Seabed(LandMask.NONE, depth);
    }

    /** Along the equator, from 2 W to 2 E. */
    private static double across(SeaGraph graph, SeaGraph.Search search) {
        double[] last = {0};
        int goal = graph.anchor(2, 0);
        search.from(IntStream.of(graph.anchor(-2, 0)), (node, distance) -> {
            last[0] = distance;
            return node != goal;
        });
        return last[0];
    }

    /** Gauges at random places, wherever the tide is not NaN. */
    private static List<Sample> gauges(DoubleBinaryOperator inPhase) {
        Random random = new Random(7);
        List<Sample> samples = new ArrayList<>();
        while (samples.size() < 100) {
            double lon = random.nextDouble(-5, 5);
            double lat = random.nextDouble(-3.5, 3.5);
            double value = inPhase.applyAsDouble(lon, lat) + NOISE * random.nextGaussian();
            if (!Double.isNaN(value)) {
                samples.add(new Sample(
                        lon, lat, false, List.of(new Harmonic(value, NOISE * random.nextGaussian(), NOISE))));
            }
        }
        return samples;
    }

    private static WaveField map(Seabed seabed, List<Sample> samples) {
        return new Collocation(500_000)
                .waves(LATTICE, seabed, samples, Constituent.list("M2"), Progress.NONE)
                .fields()
                .get(0);
    }

    /** The RMS error of the in-phase part between two meridians, within 2 degrees of the equator. */
    private static double error(WaveField field, DoubleBinaryOperator truth, double west, double east) {
        Lattice area = Lattice.cells(Box.of(west, -2, east, 2), 0.25);
        return Math.sqrt(IntStream.range(0, area.size())
                .mapToDouble(i -> {
                    double lon = area.lon(i % area.columns());
                    double lat = area.lat(i / area.columns());
                    return Math.pow(field.at(lon, lat).inPhase() - truth.applyAsDouble(lon, lat), 2);
                })
                .average()
                .orElseThrow());
    }
}
