package org.cotidal.engine.internal.atlas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BiPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.internal.atlas.CurrentQuantity.Kind;
import org.cotidal.engine.internal.atlas.StreamMarks.Mark;
import org.cotidal.engine.sphere.Angles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.math.Vector2D;

class StreamMarksTest {
    private static final int SIDE = 2 * Stations.MARGIN + 4 * Stations.PERIOD;

    /** A map about 60 N in degrees, so twice too wide, which is turned by some radians and moved by some probes. */
    private record Chart(double turn, int left, BiPredicate<Double, Double> water) implements Sheet {
        @Override
        public int columns() {
            return SIDE;
        }

        @Override
        public int rows() {
            return SIDE;
        }

        @Override
        public double[] onEarth(double x, double y) {
            Vector2D degrees = new Vector2D(x + left, -y).rotate(turn).multiply(1e-5);
            return new double[] {degrees.getX(), 60 + degrees.getY()};
        }

        @Override
        public boolean isWet(double x, double y) {
            return water.test(x + left, y);
        }

        List<Mark> marks(Kind kind, float... values) {
            return StreamMarks.of(
                    this, kind, (lon, lat, bands) -> System.arraycopy(values, 0, bands, 0, values.length), 2);
        }

        List<Mark> arrows(float speed, float direction) {
            return marks(Kind.SPEED, speed, direction).stream()
                    .filter(mark -> mark.kind().equals("arrow"))
                    .toList();
        }
    }

    private static Chart open(double turn) {
        return new Chart(turn, 0, (x, y) -> true);
    }

    /** Over the sheet the cosine of the latitude changes by a ten-thousandth. */
    @Property(seed = "22", tries = 20)
    void anArrowPointsTrueOnAnyMap(
            @ForAll @DoubleRange(max = 6.28) double turn, @ForAll @IntRange(max = 359) int direction) {
        Chart chart = open(turn);
        Coordinate[] shaft = chart.arrows(1, direction).get(0).shape().getCoordinates();
        double[] tail = chart.onEarth(shaft[0].x, shaft[0].y);
        double[] tip = chart.onEarth(shaft[1].x, shaft[1].y);
        double bearing = Math.toDegrees(Math.atan2((tip[0] - tail[0]) / 2, tip[1] - tail[1]));
        assertThat(Angles.wrap180(bearing - direction)).isCloseTo(0, within(0.02));
    }

    @Test
    void aFasterStreamHasLongerAndHeavierArrowsInTheSamePlaces() {
        List<Mark> slow = open(0).marks(Kind.SPEED, 0.4f, 90);
        List<Mark> fast = open(0).marks(Kind.SPEED, 1.6f, 90);
        assertThat(shaft(fast).getLength()).isGreaterThan(1.5 * shaft(slow).getLength());
        assertThat(shaft(fast).midPoint().distance(shaft(slow).midPoint())).isLessThan(1e-9);
        assertThat(fast.get(0).weight()).isGreaterThan(slow.get(0).weight());
        assertThat(fast.get(1).label()).isEqualTo("1.6");
    }

    private static LineSegment shaft(List<Mark> marks) {
        Coordinate[] points = marks.get(0).shape().getCoordinates();
        return new LineSegment(points[0], points[1]);
    }

    /** The channel is a fifth as wide as the arrows are apart, and has no room for figures. */
    @Property(seed = "22", tries = 16)
    void aNarrowChannelHasArrowsThatStayInIt(@ForAll @IntRange(min = 96, max = 111) int middle) {
        List<Mark> marks = new Chart(0, 0, (x, y) -> Math.abs(y - middle) < 1.6).marks(Kind.SPEED, 2, 90);
        assertThat(marks).hasSizeGreaterThan(SIDE / Stations.SPACING - 4).allSatisfy(mark -> {
            assertThat(mark.kind()).isEqualTo("arrow");
            assertThat(mark.shape().getCoordinates()).allMatch(point -> Math.abs(point.y - middle) < 1.6);
        });
    }

    @Property(seed = "22", tries = 10)
    void aMapThatIsPannedKeepsItsMarksAmongIslands(@ForAll @DoubleRange(min = 3, max = 9) double size) {
        BiPredicate<Double, Double> water = (x, y) -> Math.sin(x / size) + Math.sin(y / 7 + x / 23) > 0.3;
        assertThat(inCommon(new Chart(0, 0, water)))
                .isNotEmpty()
                .isEqualTo(inCommon(new Chart(0, Stations.PERIOD, water)));
    }

    private static List<String> inCommon(Chart chart) {
        return chart.arrows(1, 45).stream()
                .map(mark -> mark.shape().getCoordinate())
                .filter(tail -> tail.x + chart.left >= Stations.PERIOD + Stations.MARGIN
                        && tail.x + chart.left <= SIDE - Stations.MARGIN)
                .map(tail -> Math.round(10 * (tail.x + chart.left)) + " " + Math.round(10 * tail.y))
                .toList();
    }

    /** With y downward, a head that goes anticlockwise on the page has a negative moment about the middle. */
    @ParameterizedTest
    @CsvSource({"0.5, anticlockwise, -1", "-0.5, clockwise, 1"})
    void anEllipsesHeadGoesTheWayTheCurrentTurns(float minor, String kind, double moment) {
        Mark mark = open(1).marks(Kind.ELLIPSE, 1, minor, 30).get(0);
        Geometry head = mark.shape().getGeometryN(1);
        Coordinate tip = head.getCoordinates()[1];
        Vector2D out = new Vector2D(mark.shape().getGeometryN(0).getCentroid().getCoordinate(), tip);
        Vector2D ahead = new Vector2D(head.getCentroid().getCoordinate(), tip);
        assertThat(mark.kind()).isEqualTo(kind);
        assertThat(Math.signum(out.getX() * ahead.getY() - out.getY() * ahead.getX()))
                .isEqualTo(moment);
    }
}
