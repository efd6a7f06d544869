package org.cotidal.formats.internal.coast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.sphere.Box;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BundledShoreTest {
    private final Shore shore = BundledShore.shore();

    @ParameterizedTest
    @CsvSource({
        "Golden Gate, -122.478, 37.818, water",
        "Golden Gate from 0 to 360, 237.522, 37.818, water",
        "Angel Island, -122.432, 37.862, land",
        "Central Park, -73.965, 40.782, land",
        "Hudson at Manhattan, -74.015, 40.755, water",
        "Amazon at Gurupa, -51.65, -1.385, water",
        "Caspian Sea, 51, 42, water",
        "Lake Superior, -87.5, 47.6, lake",
        "Isle Royale, -88.85, 48.0, land",
        "Ross Ice Shelf, 180, -81, water",
        "Wrangel Island, 180, 71.2, land",
        "North Pole, 0, 90, water",
        "South Pole, 0, -90, land"
    })
    void knownPlacesAreWhatTheyAre(String name, double lon, double lat, String kind) {
        assertThat(shore.isLand(lon, lat)).as(name).isEqualTo(!kind.equals("water"));
        assertThat(shore.isLake(lon, lat)).as(name).isEqualTo(kind.equals("lake"));
    }

    /** A ring that was closed the wrong way round a tile would show as a shore along the tile's border. */
    @Test
    void tilesAgreeAlongTheirBordersAndLandHasItsShareOfTheGlobe() {
        int steps = 0;
        double land = 0;
        double all = 0;
        for (int south = -90; south < 90; south++) {
            for (int west = -180; west < 180; west++) {
                int unlike = 0;
                for (double along = 0.0513; along < 1; along += 0.1) {
                    boolean dry = shore.isLand(west + 1e-7, south + along);
                    unlike += dry == shore.isLand(west - 1e-7, south + along) ? 0 : 1;
                    all += Math.cos(Math.toRadians(south + along));
                    land += dry ? Math.cos(Math.toRadians(south + along)) : 0;
                }
                steps += unlike > 2 ? 1 : 0;
            }
        }
        assertThat(steps).isZero();
        assertThat(land / all).isCloseTo(0.288, within(0.003));
    }

    @Test
    void aBoxClearOfTheShoreIsNotCrossed() {
        assertThat(shore.crosses(Box.of(-122.480, 37.816, -122.476, 37.820))).isFalse();
        assertThat(shore.crosses(Box.of(-122.480, 37.800, -122.476, 37.820))).isTrue();
        assertThat(shore.crosses(Box.of(-122.1, 37.85, -121.9, 37.95))).isFalse();
        assertThat(shore.crosses(Box.of(170, 35, -165, 48))).isFalse();
        assertThat(shore.crosses(Box.of(179.9, 70.5, -179.9, 71.2))).isTrue();
        assertThat(shore.crosses(Box.WORLD)).isTrue();
    }

    @Property(tries = 300, seed = "18")
    void aBoxThatIsNotCrossedIsAllLandOrAllWater(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] coasts = {{-77, 37}, {179, -17.5}, {4, 59.5}};
        double[] corner = coasts[random.nextInt(coasts.length)];
        double west = corner[0] + 2 * random.nextDouble();
        double south = corner[1] + 2 * random.nextDouble();
        double side = Math.pow(10, -3 * random.nextDouble());
        if (!shore.crosses(Box.of(west, south, west + side, south + side))) {
            for (int i = 0; i < 200; i++) {
                assertThat(shore.isLand(west + side * random.nextDouble(), south + side * random.nextDouble()))
                        .isEqualTo(shore.isLand(west, south));
            }
        }
    }
}
