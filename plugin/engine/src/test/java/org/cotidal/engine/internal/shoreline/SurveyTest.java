package org.cotidal.engine.internal.shoreline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cotidal.engine.internal.coast.LandPolygons;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.sphere.Box;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

class SurveyTest {
    /** Land north of the equator. */
    private static final class Hemisphere implements Shore {
        @Override
        public boolean isLand(double lon, double lat) {
            return lat > 0;
        }

        @Override
        public boolean crosses(Box box) {
            return box.south() <= 0 && box.north() >= 0;
        }

        @Override
        public double detail(Box box) {
            return 100;
        }

        @Override
        public boolean isLake(double lon, double lat) {
            return false;
        }
    }

    @Property(tries = 20, seed = "18")
    void aBoxThatIsNotCrossedIsAllLandOrAllWater(@ForAll long seed, @ForAll boolean land) {
        Random random = new Random(seed);
        Coordinate[] star = new Coordinate[13];
        for (int i = 0; i < 12; i++) {
            double radius = 0.2 + 0.8 * random.nextDouble();
            star[i] = new Coordinate(180 + radius * Math.cos(i * Math.PI / 6), radius * Math.sin(i * Math.PI / 6));
        }
        star[12] = star[0];
        Survey survey = new Survey(
                LandPolygons.within(List.of(new GeometryFactory().createPolygon(star)), Box.WORLD), new Hemisphere());
        Shore shore = survey.shore(land);
        assertThat(survey.box().width()).isLessThan(2);
        assertThat(shore.isLand(-179.95, land ? -0.05 : 0.05)).isEqualTo(land);
        int clear = 0;
        for (int box = 0; box < 200; box++) {
            double west = 178.8 + 2.2 * random.nextDouble();
            double south = -1.2 + 2.2 * random.nextDouble();
            if (!shore.crosses(Box.of(west, south, west + 0.2, south + 0.2))) {
                clear++;
                for (int i = 0; i < 20; i++) {
                    assertThat(shore.isLand(west + 0.2 * random.nextDouble(), south + 0.2 * random.nextDouble()))
                            .isEqualTo(shore.isLand(west, south));
                }
            }
        }
        assertThat(clear).isGreaterThan(100);
    }
}
