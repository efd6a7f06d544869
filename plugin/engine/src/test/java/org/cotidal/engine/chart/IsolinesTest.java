package org.cotidal.engine.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

class IsolinesTest {
    private static final Lattice BASIN = new Lattice(-10, -10, 1, 1, 21, 21);

    private static WaveParts wave(Lattice lattice, DoubleBinaryOperator inPhase, DoubleBinaryOperator quadrature) {
        return new WaveParts(Field.of(lattice, inPhase), Field.of(lattice, quadrature));
    }

    private static WaveParts noise(Lattice lattice, long seed) {
        Random random = new Random(seed);
        return wave(lattice, (x, y) -> random.nextGaussian(), (x, y) -> random.nextGaussian());
    }

    @Test
    void theContourOfAConeIsOneRingWithHigherGroundOnItsLeft() {
        List<Isoline> lines =
                Isolines.contours(Field.of(BASIN, (x, y) -> 10 - Math.hypot(x, y)), List.of(3.0), Progress.NONE);
        assertThat(lines).hasSize(1);
        LineString ring = lines.get(0).line();
        assertThat(ring.isClosed()).isTrue();
        assertThat(ring.getLength()).isCloseTo(2 * Math.PI * 7, within(0.1));
        assertThat(Orientation.isCCW(ring.getCoordinates())).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, -0.05})
    void theBranchesAtASaddleStayInTheirQuadrants(double level) {
        Field saddle = Field.of(BASIN, (x, y) -> (x - 0.4) * (y - 0.45));
        assertThat(Isolines.contours(saddle, List.of(level), Progress.NONE))
                .hasSize(2)
                .allSatisfy(line -> assertThat(Arrays.stream(line.line().getCoordinates())
                                .map(point -> point.x > 0.4)
                                .distinct())
                        .hasSize(1));
    }

    @ParameterizedTest
    @CsvSource({"0.3, -2.6, 1", "0.3, -2.6, -1", "0.5, 0.5, 1", "2, 0.5, -1", "0.5, 3, 1", "0, 0, 1", "0, 0, -1"})
    void twelveLinesMeetAtAnAmphidromeWhetherItIsInASquareOnASideOrOnANode(double lon, double lat, int sense) {
        WaveParts wave = wave(BASIN, (x, y) -> x - lon, (x, y) -> sense * (y - lat));
        assertThat(wave.amphidromes()).singleElement().satisfies(point -> {
            assertThat(Math.hypot(point.lon() - lon, point.lat() - lat)).isLessThan(1e-6);
            assertThat(point.anticlockwise()).isEqualTo(sense > 0);
        });
        List<Isoline> lines = Isolines.coPhase(wave, 30, Progress.NONE).stream()
                .filter(line -> line.line().getLength() > 1e-6)
                .toList();
        assertThat(lines)
                .extracting(Isoline::value)
                .containsExactly(0.0, 30.0, 60.0, 90.0, 120.0, 150.0, 180.0, 210.0, 240.0, 270.0, 300.0, 330.0);
        for (Isoline line : lines) {
            LineString outwards = sense > 0 ? line.line() : line.line().reverse();
            Coordinate far = outwards.getEndPoint().getCoordinate();
            assertThat(outwards.getCoordinateN(0).distance(new Coordinate(lon, lat)))
                    .isLessThan(1e-5);
            assertThat(Angles.wrap180(sense * Math.toDegrees(Math.atan2(far.y - lat, far.x - lon)) - line.value()))
                    .isCloseTo(0, within(1e-4));
        }
    }

    @Test
    void phasesOf359And1HaveOnlyTheLineOfZeroBetweenThem() {
        Lattice pair = new Lattice(0, 0, 1, 1, 2, 5);
        WaveParts wave =
                wave(pair, (x, y) -> Math.cos(Math.toRadians(1)), (x, y) -> Math.sin(Math.toRadians(2 * x - 1)));
        assertThat(Isolines.coPhase(wave, 10, Progress.NONE)).singleElement().satisfies(line -> {
            assertThat(line.value()).isZero();
            assertThat(line.line().getCoordinates()).allMatch(point -> Math.abs(point.x - 0.5) < 1e-6);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {-179, 0, 1, 21})
    void aRingRoundTheGlobeHasNoGapInAnyLongitudeConvention(double west) {
        Field field = Field.of(
                new Lattice(west, -20, 2, 2, 180, 21), (lon, lat) -> lat - 5 * Math.sin(Math.toRadians(lon + 40)));
        List<Isoline> lines = Isolines.contours(field, List.of(0.5), Progress.NONE);
        assertThat(lines).hasSize(1);
        List<LineString> parts = Antimeridian.cut(lines.get(0).line());
        assertThat(parts.stream()
                        .mapToDouble(part -> part.getEnvelopeInternal().getWidth())
                        .sum())
                .isCloseTo(360, within(1e-9));
        assertThat(parts.stream().flatMap(part -> Arrays.stream(part.getCoordinates())))
                .allMatch(point -> Math.abs(point.x) <= 180
                        && Math.abs(point.y - 0.5 - 5 * Math.sin(Math.toRadians(point.x + 40))) < 0.002);
    }

    @Test
    void linesStopAtLandAndLandHasNoAmphidromes() {
        WaveParts empty = wave(BASIN, (x, y) -> Math.hypot(x, y) < 3 ? Double.NaN : x, (x, y) -> y);
        assertThat(empty.amphidromes()).isEmpty();
        assertThat(Isolines.coPhase(empty, 30, Progress.NONE)).hasSize(12).allSatisfy(line -> assertThat(
                        line.line().getCoordinates())
                .allMatch(point -> Math.hypot(point.x, point.y) > 2.8));
        WaveParts zeros = wave(BASIN, (x, y) -> Math.hypot(x, y) < 3 ? 0 : x, (x, y) -> Math.hypot(x, y) < 3 ? 0 : y);
        assertThat(zeros.amphidromes()).isEmpty();
    }

    @Property(seed = "6", tries = 40)
    void inAnyFieldEveryPointHasItsLinesPhaseAndEveryLineReachesEveryAmphidrome(@ForAll long seed) {
        WaveParts wave = noise(new Lattice(0, 0, 1, 1, 7, 7), seed);
        List<Isoline> lines = Isolines.coPhase(wave, 30, Progress.NONE);
        for (Isoline line : lines) {
            for (Coordinate point : line.line().getCoordinates()) {
                Harmonic value = new Harmonic(
                        wave.inPhase().at(point.x, point.y), wave.quadrature().at(point.x, point.y), 0);
                assertThat(value.distanceTo(Harmonic.polar(value.amplitude(), line.value(), 0)))
                        .isLessThan(1e-6);
            }
        }
        for (Amphidrome point : wave.amphidromes()) {
            Coordinate place = new Coordinate(point.lon(), point.lat());
            assertThat(lines.stream()
                            .filter(line -> (point.anticlockwise()
                                            ? line.line().getStartPoint()
                                            : line.line().getEndPoint())
                                    .getCoordinate()
                                    .equals2D(place))
                            .map(Isoline::value))
                    .doesNotHaveDuplicates()
                    .hasSize(12);
        }
    }

    @Property(seed = "6", tries = 40)
    void anAmphidromeIsFoundOnceAtAnyLongitude(@ForAll @DoubleRange(min = 178, max = 182) double lon) {
        WaveParts wave =
                wave(Lattice.cells(Box.WORLD, 4), (x, y) -> Math.sin(Math.toRadians(x - lon)), (x, y) -> (y - 1) / 60);
        assertThat(wave.amphidromes())
                .hasSize(2)
                .filteredOn(Amphidrome::anticlockwise)
                .singleElement()
                .satisfies(
                        point -> assertThat(Angles.wrap180(point.lon() - lon)).isCloseTo(0, within(0.002)));
    }

    @Test
    void noiseIsRefusedBeforeItsLinesFillTheHeap() {
        WaveParts wave = noise(new Lattice(0, 0, 0.1, 0.1, 300, 300), 1);
        assertThatThrownBy(() -> Isolines.coPhase(wave, 5, Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("COTIDAL_MAX_LINE_SEGMENTS");
    }
}
