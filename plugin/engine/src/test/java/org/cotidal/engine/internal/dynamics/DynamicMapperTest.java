package org.cotidal.engine.internal.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.gridding.FitQuality;
import org.cotidal.engine.internal.gridding.TideMapper;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.MadeSea;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.junit.jupiter.api.Test;

class DynamicMapperTest {
    private static final Constituent M2 = Channel.M2;

    /** Deep enough for its currents' own friction to be slight, and across the antimeridian. */
    private static final Channel GULF = new Channel(179, 1.9, 80, 4e-6);

    private static TideMapper.Tide map(
            List<Station> stations, Bathymetry depths, boolean robust, Map<Constituent, DoubleBinaryOperator> prior) {
        Function<Lattice, Map<Constituent, WaveField>> start = lattice -> prior.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        wave -> new WaveField(
                                Field.of(lattice, wave.getValue()), Field.of(lattice, (lon, lat) -> 0), null)));
        return new DynamicMapper(new DynamicMapper.Settings(
                        (box, lowWater) -> depths, Box.WORLD, 600_000, 3000, null, robust, List.of(), List.of()))
                .map(
                        Lattice.cells(Box.WORLD, 90),
                        stations,
                        List.copyOf(stations.get(0).constants().keySet()),
                        start,
                        Progress.NONE);
    }

    private static Harmonic inGulf(double lon) {
        Complex tide = GULF.tide(lon).times(0.3);
        return new Harmonic(tide.re(), tide.im(), 0.002);
    }

    private static List<Station> gauges(double... eastOfMouth) {
        return Arrays.stream(eastOfMouth)
                .mapToObj(east -> new Station(
                        "at " + east,
                        Angles.wrap180(179 + east),
                        0.05,
                        null,
                        Double.NaN,
                        Map.of(M2, inGulf(179 + east))))
                .toList();
    }

    @Test
    void gaugesInTheOuterHalfOfAGulfGiveTheTideAtItsHead() {
        GridCursor m2 = map(gauges(0, 0.3, 0.6, 0.9), GULF.bathymetry(4000), true, Map.of())
                .fields()
                .get(M2)
                .cursor();
        Harmonic head = m2.harmonic(-179.2, 0);

        // The tide there is 11 cm above the last gauge's, and a straight line would overshoot it by 13.
        assertThat(head.distanceTo(inGulf(180.8))).isLessThan(0.03).isLessThan(3 * head.error());
        assertThat(head.error()).isGreaterThan(m2.harmonic(179.45, 0).error());
        assertThat(m2.harmonic(179.5, 0.5).amplitude()).isNaN();
    }

    @Test
    void aGaugeWithAWrongClockIsNamedAndGivenLittleWeight() {
        List<Station> gauges = new ArrayList<>(gauges(0, 0.2, 0.4, 0.6, 1, 1.2, 1.4, 1.6, 1.8));
        Harmonic truth = inGulf(179.8);
        gauges.add(new Station(
                "late",
                179.8,
                0.05,
                null,
                Double.NaN,
                Map.of(M2, Harmonic.polar(truth.amplitude(), truth.phase() + 29, 0.002))));

        TideMapper.Tide robust = map(gauges, GULF.bathymetry(4000), true, Map.of());
        TideMapper.Tide trusting = map(gauges, GULF.bathymetry(4000), false, Map.of());

        FitQuality.Misfit worst =
                robust.quality().orElseThrow().worstObservations().get(0);
        assertThat(worst.name()).isEqualTo("late");
        assertThat(worst.downweighted()).isTrue();
        assertThat(worst.difference()).isCloseTo(2 * truth.amplitude() * Math.sin(Math.toRadians(14.5)), within(0.02));
        assertThat(robust.warnings()).singleElement().asString().contains("late");
        assertThat(robust.fields().get(M2).cursor().harmonic(179.8, 0.05).distanceTo(truth))
                .isLessThan(0.01);
        assertThat(trusting.fields().get(M2).cursor().harmonic(179.8, 0.05).distanceTo(truth))
                .isGreaterThan(0.02);
    }

    @Test
    void aPriorKeepsTheDetailThatTheGaugesCannotSee() {
        DoubleBinaryOperator bump = (lon, lat) -> 0.1 * Math.exp(-Math.pow(Angles.wrap180(lon - 179.75) / 0.1, 2));

        GridCursor m2 = map(gauges(0, 0.4, 1.1, 1.5), GULF.bathymetry(4000), true, Map.of(M2, bump))
                .fields()
                .get(M2)
                .cursor();

        assertThat(m2.harmonic(179.75, 0).inPhase() - inGulf(179.75).inPhase()).isCloseTo(0.1, within(0.02));
    }

    @Test
    void anObservationInlandIsNamedAndNothingButInlandIsRefused() {
        Station inland = new Station("hill", 179.5, 1.5, null, Double.NaN, Map.of(M2, inGulf(179)));

        assertThat(map(
                                Stream.concat(gauges(0, 1).stream(), Stream.of(inland))
                                        .toList(),
                                GULF.bathymetry(4000),
                                true,
                                Map.of())
                        .warnings())
                .singleElement()
                .asString()
                .contains("inland: hill");
        assertThatThrownBy(() -> map(List.of(inland), GULF.bathymetry(4000), true, Map.of()))
                .hasMessageContaining("Every observation lies inland");
    }

    @Test
    void theReportedMissIsThatOfAFitWithoutTheGauge() {
        List<Station> gauges = new ArrayList<>(gauges(0, 0.2, 0.4, 0.6, 1, 1.2, 1.4, 1.6));
        TideMapper.Tide without = map(gauges, GULF.bathymetry(4000), true, Map.of());
        Harmonic high =
                Harmonic.polar(inGulf(179.8).amplitude() + 0.02, inGulf(179.8).phase(), 0.002);
        gauges.add(new Station("high", 179.8, 0.05, null, Double.NaN, Map.of(M2, high)));

        FitQuality.Gauge listed =
                map(gauges, GULF.bathymetry(4000), true, Map.of()).quality().orElseThrow().gauges().stream()
                        .filter(gauge -> gauge.name().equals("high"))
                        .findFirst()
                        .orElseThrow();

        // The two differ only by the sizes of the errors, which the gauge had a share in.
        assertThat(listed.constituents().get(0).misfit() * Math.sqrt(2))
                .isCloseTo(
                        without.fields().get(M2).cursor().harmonic(179.8, 0.05).distanceTo(high), within(0.002));
    }

    /** The depths end at the gulf's bank. One gauge stands 22 km up a river, another in a lagoon on the bank itself. */
    @Test
    void gaugesUpARiverAndInALagoonKeepTheirTidesAndDoNotBendTheSea() {
        List<Station> gauges = new ArrayList<>(gauges(0, 0.2, 0.4, 0.6, 1, 1.2, 1.4, 1.6, 1.8));
        Harmonic upRiver = Harmonic.polar(0.15, inGulf(179.7).phase() + 70, 0.002);
        gauges.add(new Station("river", 179.7, 0.31, null, Double.NaN, Map.of(M2, upRiver)));
        Harmonic inLagoon =
                Harmonic.polar(0.6 * inGulf(179.8).amplitude(), inGulf(179.8).phase() + 25, 0.002);
        gauges.add(new Station("lagoon", 179.8, -0.11, null, Double.NaN, Map.of(M2, inLagoon)));

        TideMapper.Tide tide = map(gauges, GULF.bathymetry(4000), true, Map.of());
        GridCursor m2 = tide.fields().get(M2).cursor();

        assertThat(m2.harmonic(179.7, 0.31).distanceTo(upRiver)).isLessThan(0.01);
        assertThat(m2.harmonic(179.8, -0.11).distanceTo(inLagoon)).isLessThan(0.01);
        assertThat(m2.harmonic(179.7, 0.1).distanceTo(inGulf(179.7))).isLessThan(0.01);
        assertThat(m2.harmonic(179.8, -0.08).distanceTo(inGulf(179.8))).isLessThan(0.01);
        assertThat(tide.warnings())
                .anyMatch(text -> text.matches("Given little weight.*: lagoon\\..*"))
                .anyMatch(text -> text.matches("Joined.*: river\\..*"));
    }

    /** Each pass is off by 1.5 cm and has 1 cm of eddies, yet states an error of a millimetre. The tide is a free wave. */
    @Test
    void errorsThatAPassSharesAndUnderstatesDrawNoStripes() {
        Constituent m4 = Constituent.named("M4");
        double frequency = Math.toRadians(m4.speed()) / 3600;
        double number = frequency / Math.sqrt(Loading.factor(frequency, 4000) * WaveEquation.GRAVITY * 4000);
        DoubleFunction<Harmonic> truth = lon -> Harmonic.polar(0.1, Math.toDegrees(number * lon * Sphere.DEGREE), 0);
        Random random = new Random(1);
        List<Station> points = new ArrayList<>();
        for (int pass = 0; pass < 16; pass++) {
            Complex offset = new Complex(random.nextGaussian(), random.nextGaussian()).times(0.015);
            Complex eddy = Complex.ZERO;
            for (double lat = -4; lat < 4; lat += 0.1) {
                double lon = 1.4 * Math.floor(pass / 2.0) + (pass % 2 == 0 ? 0.36 : -0.36) * lat;
                eddy = eddy.times(0.87).plus(new Complex(random.nextGaussian(), random.nextGaussian()).times(0.005));
                Harmonic tide = truth.apply(lon);
                Complex error = offset.plus(eddy);
                points.add(new Station(
                        "",
                        lon,
                        lat,
                        pass,
                        Double.NaN,
                        Map.of(m4, new Harmonic(tide.inPhase() + error.re(), tide.quadrature() + error.im(), 0.001))));
            }
        }

        TideMapper.Tide tide = map(points, new MadeSea((lon, lat) -> 4000, 20_000), true, Map.of());

        List<Harmonic> line = IntStream.range(0, 100)
                .mapToObj(i -> tide.fields().get(m4).cursor().harmonic(0.1 * i, 1))
                .toList();
        double[] errors = IntStream.range(0, 100)
                .mapToDouble(i -> line.get(i).distanceTo(truth.apply(0.1 * i)))
                .toArray();
        double rms = Math.sqrt(Rows.dot(errors, errors, 100) / 200);
        assertThat(rms).isLessThan(0.008);
        assertThat(Median.of(line.stream().mapToDouble(Harmonic::error).toArray()))
                .isBetween(0.7 * rms, 3 * rms);
        // A withheld pass differs by its own error, the root of 1.5^2 + 1^2 cm.
        assertThat(tide.quality().orElseThrow().crossValidation().get(0).rms()).isCloseTo(0.018, within(0.006));
    }
}
