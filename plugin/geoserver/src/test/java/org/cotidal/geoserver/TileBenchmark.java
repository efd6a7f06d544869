package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.ScratchServer;

/**
 * Times uncached 256-pixel EPSG:3857 tiles of M2 in the co-tidal style and in a plain colour map, in turn, on a warm
 * scratch copy of {@code GEOSERVER_HOME}. One layer is an ocean, and the other San Francisco Bay, fitted to the
 * sample gauges. The arguments are the plugin zip and, in place of the sample ocean, a file of M2 that ImportModel reads
 * and the resolution to publish it at.
 */
public final class TileBenchmark {
    private static final double HALF_WORLD = Math.PI * 6378137;
    private static final int WARMING = 40;
    private static final int ROUNDS = 21;

    /** From the whole world down to the North Sea; then from all of a bay down to 1:7,000, on its coast. */
    private static final List<Tile> TILES = List.of(
            new Tile("ocean", 0, 0, 0),
            new Tile("ocean", 1, -90, 45),
            new Tile("ocean", 2, 135, -30),
            new Tile("ocean", 3, -20, 55),
            new Tile("ocean", 4, -125, 30),
            new Tile("ocean", 5, 4, 53),
            new Tile("ocean", 7, 4, 53.5),
            new Tile("harbour", 8, -122.3, 37.8),
            new Tile("harbour", 10, -122.4, 37.81),
            new Tile("harbour", 12, -122.478, 37.815),
            new Tile("harbour", 12, -122.22, 38.06),
            new Tile("harbour", 14, -122.478, 37.812),
            new Tile("harbour", 16, -122.477, 37.811));

    private static final String PLAIN = """
            <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld">
              <NamedLayer><Name>plain</Name><UserStyle><FeatureTypeStyle><Rule><RasterSymbolizer>
                <ChannelSelection><GrayChannel><SourceChannelName>1</SourceChannelName></GrayChannel></ChannelSelection>
                <ColorMap><ColorMapEntry color="#f7f2c8" quantity="0"/><ColorMapEntry color="#4050a8" quantity="1.5"/></ColorMap>
              </RasterSymbolizer></Rule></FeatureTypeStyle></UserStyle></NamedLayer>
            </StyledLayerDescriptor>
            """;

    private TileBenchmark() {}

    /** The tile of a model's M2 that holds a place. */
    private record Tile(String model, int zoom, double lon, double lat) {
        String box() {
            double side = 2 * HALF_WORLD / (1 << zoom);
            double x = HALF_WORLD * lon / 180;
            double y = HALF_WORLD / Math.PI * Math.log(Math.tan(Math.toRadians(45 + lat / 2)));
            double west = -HALF_WORLD + side * Math.floor((x + HALF_WORLD) / side);
            double north = HALF_WORLD - side * Math.floor((HALF_WORLD - y) / side);
            return west + "," + (north - side) + "," + (west + side) + "," + north;
        }
    }

    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 1) {
            throw new IllegalArgumentException("Give the plugin zip, and optionally a file of M2 and a resolution.");
        }
        System.setProperty("cotidal.zip", arguments[0]);
        Path samples = Path.of(System.getProperty("cotidal.root", "."), "samples", "data");
        Path ocean = arguments.length > 1 ? Path.of(arguments[1]) : samples.resolve("tides.zip");
        String resolution = arguments.length > 2 ? arguments[2] : arguments.length > 1 ? "" : "0.25";
        // The last of two settings holds, so the server compiles fully, as it does in production.
        try (ScratchServer server = ScratchServer.forTest("-XX:TieredStopAtLevel=4")) {
            Client editor = server.editor();
            Files.copy(ocean, server.dataFolder().resolve(ocean.getFileName()));
            editor.run("ImportModel", "name", "ocean", "source", ocean.getFileName());
            editor.run("Publish", "model", "ocean", "quantities", "M2", "resolution", resolution);
            Files.copy(
                    samples.resolve("san-francisco-bay.csv"),
                    server.dataFolder().resolve("bay.csv"));
            editor.run("FitModel", "name", "harbour", "source", "bay.csv", "constituents", "M2");
            editor.run("Publish", "model", "harbour", "quantities", "M2");
            server.admin().rest("POST", "styles?name=plain", "application/vnd.ogc.sld+xml", PLAIN);
            measure(server.anonymous(), new WorkClock(server.process()));
        }
    }

    private static void measure(Client client, WorkClock clock) {
        System.out.println("Medians of " + (clock.isProcessorTime() ? "the server's processor time" : "elapsed time"));
        double[][][] times = new double[TILES.size()][2][ROUNDS];
        for (int round = -WARMING; round < ROUNDS; round++) {
            for (int tile = 0; tile < TILES.size(); tile++) {
                times[tile][0][Math.max(0, round)] = milliseconds(client, clock, "plain", TILES.get(tile));
                times[tile][1][Math.max(0, round)] = milliseconds(client, clock, "", TILES.get(tile));
            }
        }
        Map<String, double[]> totals = new LinkedHashMap<>();
        for (int index = 0; index < TILES.size(); index++) {
            Tile tile = TILES.get(index);
            double plain = median(times[index][0]);
            double chart = median(times[index][1]);
            print(tile.model() + ", zoom " + tile.zoom(), plain, chart);
            double[] total = totals.computeIfAbsent(tile.model(), model -> new double[2]);
            total[0] += plain;
            total[1] += chart;
        }
        totals.forEach((model, total) -> print(model + ", in all", total[0], total[1]));
    }

    private static void print(String tiles, double plain, double chart) {
        System.out.printf(
                Locale.ROOT,
                "%-17s plain %6.1f ms, co-tidal %6.1f ms, ratio %.2f%n",
                tiles,
                plain,
                chart,
                chart / plain);
    }

    private static double milliseconds(Client client, WorkClock clock, String style, Tile tile) {
        Object[] view = {"styles", style, "srs", "EPSG:3857", "bbox", tile.box(), "width", 256, "height", 256};
        return clock.milliseconds(() ->
                client.wms("GetMap", "tides:" + tile.model() + "_M2", view).ok());
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
