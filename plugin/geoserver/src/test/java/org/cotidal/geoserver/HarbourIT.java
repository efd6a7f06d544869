package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.cotidal.formats.SharedData;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** San Francisco Bay's gauges and depths, through WPS to maps at 1:25,000. Pictures are left in {@code target/harbour}. */
@ServerTest
@Tag(SharedData.TAG)
class HarbourIT {
    private static final String WAVE = "tides:frisco_M2";
    private static final String LAND = "tides:frisco_land";
    private static final String GAUGES = "tides:frisco_gauges";

    /** Metres of ground in a standard pixel of 0.28 mm. */
    private static final double PIXEL = 25_000 * 0.28e-3;

    private static final double RADIUS = 6_378_137;

    private static Client anyone;
    private static JsonNode published;

    @BeforeAll
    static void fitAndPublish(ScratchServer server) throws IOException {
        Path bay = SharedData.path("coasts/san_francisco_bay");
        Files.copy(bay.resolve("depths.tif"), server.dataFolder().resolve("frisco-depths.tif"));
        server.editor()
                .process("FitModel", "name", "frisco", "bathymetry", "frisco-depths.tif")
                .with("data", Files.readAllBytes(bay.resolve("gauges.csv")))
                .submit()
                .result()
                .ok();
        published = server.editor()
                .process("Publish", "model", "frisco", "quantities", "M2,gauges")
                .submit()
                .result()
                .json();
        anyone = server.anonymous();
    }

    @Test
    void everyGaugeIsPublished() {
        JsonNode gauges = anyone.get(published.at("/layers/1/wfs").asText()).json();
        assertThat(gauges.get("features")).hasSize(23);
        assertThat(gauges.findValues("misfit")).filteredOn(JsonNode::isNumber).hasSizeGreaterThan(18);
        assertThat(painted(GAUGES, -122.46589, 37.80631)).isTrue();
    }

    /** The water within a kilometre or so of a gauge has about that gauge's M2. */
    @ParameterizedTest
    @CsvSource({
        "Golden Gate, -122.466, 37.812, 0.576, 208.2",
        "Alameda, -122.310, 37.765, 0.680, 223.3",
        "San Mateo Bridge, -122.245, 37.588, 0.826, 238.0"
    })
    void theLayerHasTheTideOfItsGauges(String place, double lon, double lat, double amplitude, double phase) {
        JsonNode tide = anyone.featureInfo(WAVE, lon, lat, view(lon, lat, 101, 101));
        assertThat(tide.get("amplitude").asDouble()).as(place).isCloseTo(amplitude, within(0.05));
        assertThat(tide.get("phase").asDouble()).as(place).isCloseTo(phase, within(6.0));
    }

    @ParameterizedTest
    @CsvSource({
        "under the Golden Gate Bridge, -122.4786, 37.8190, true",
        "Raccoon Strait, -122.4440, 37.8700, true",
        "Carquinez Strait, -122.2100, 38.0590, true",
        "the Presidio, -122.4700, 37.7980, false",
        "the Marin Headlands, -122.4990, 37.8300, false",
        "Angel Island, -122.4320, 37.8620, false"
    })
    void straitsHaveAChartAndHeadlandsAreLand(String place, double lon, double lat, boolean water) {
        assertThat(painted(WAVE, lon, lat)).as(place).isEqualTo(water);
        assertThat(painted(LAND, lon, lat)).as(place).isEqualTo(!water);
    }

    @Test
    void chartAndLandFillTheGoldenGateWithoutAGap() throws IOException {
        BufferedImage map = anyone.map(String.join(",", WAVE, LAND, GAUGES), view(-122.475, 37.817, 1200, 800));
        Path picture = Files.createDirectories(Path.of("target", "harbour")).resolve("golden-gate.png");
        ImageIO.write(map, "png", picture.toFile());
        assertThat(Arrays.stream(map.getRGB(0, 0, 1200, 800, null, 0, 1200))
                        .filter(pixel -> pixel >>> 24 == 0)
                        .count())
                .as("blank pixels, of nearly a million")
                .isLessThan(100);
    }

    private static boolean painted(String layer, double lon, double lat) {
        return anyone.map(layer, view(lon, lat, 33, 33)).getRGB(16, 16) >>> 24 > 0;
    }

    /** The parameters of a Mercator map about a place. */
    private static Object[] view(double lon, double lat, int width, int height) {
        double x = RADIUS * Math.toRadians(lon);
        double y = RADIUS * Math.log(Math.tan(Math.toRadians(45 + lat / 2)));
        double half = PIXEL / Math.cos(Math.toRadians(lat)) / 2;
        String box =
                (x - half * width) + "," + (y - half * height) + "," + (x + half * width) + "," + (y + half * height);
        return new Object[] {"srs", "EPSG:3857", "bbox", box, "width", width, "height", height};
    }
}
