package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.ScratchServer;

/**
 * Times uncached 256-pixel EPSG:3857 tiles of M2 in the co-tidal style and in a plain colour map, in turn, on a warm
 * scratch copy of {@code GEOSERVER_HOME}. The arguments are the plugin zip, a file of M2 that ImportModel reads, and
 * optionally the resolution to publish at.
 */
public final class TileBenchmark {
    private static final String LAYER = "tides:bench_M2";
    private static final double HALF_WORLD = Math.PI * 6378137;
    private static final int WARMING = 40;
    private static final int ROUNDS = 21;

    /** Zoom, column and row: from the whole world down to the North Sea. */
    private static final int[][] TILES = {
        {0, 0, 0}, {1, 0, 0}, {2, 3, 2}, {3, 3, 2}, {4, 2, 6}, {5, 16, 10}, {7, 65, 41}
    };

    private static final String PLAIN = """
            <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld">
              <NamedLayer><Name>plain</Name><UserStyle><FeatureTypeStyle><Rule><RasterSymbolizer>
                <ChannelSelection><GrayChannel><SourceChannelName>1</SourceChannelName></GrayChannel></ChannelSelection>
                <ColorMap><ColorMapEntry color="#f7f2c8" quantity="0"/><ColorMapEntry color="#4050a8" quantity="1.5"/></ColorMap>
              </RasterSymbolizer></Rule></FeatureTypeStyle></UserStyle></NamedLayer>
            </StyledLayerDescriptor>
            """;

    private TileBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 2) {
            throw new IllegalArgumentException("Give the plugin zip, a file of M2 and optionally a resolution.");
        }
        System.setProperty("cotidal.zip", arguments[0]);
        // The last of two settings holds, so the server compiles fully, as it does in production.
        try (ScratchServer server = ScratchServer.forTest("-XX:TieredStopAtLevel=4")) {
            Path source = Path.of(arguments[1]);
            Files.copy(source, Files.createDirectories(server.dataFolder()).resolve(source.getFileName()));
            server.editor().run("ImportModel", "name", "bench", "source", source.getFileName());
            server.editor().run("Publish", "model", "bench", "resolution", arguments.length > 2 ? arguments[2] : "");
            server.admin().rest("POST", "styles?name=plain", "application/vnd.ogc.sld+xml", PLAIN);
            measure(server.anonymous());
        }
    }

    private static void measure(Client client) {
        double[][][] times = new double[TILES.length][2][ROUNDS];
        for (int round = -WARMING; round < ROUNDS; round++) {
            for (int tile = 0; tile < TILES.length; tile++) {
                times[tile][0][Math.max(0, round)] = milliseconds(client, "plain", TILES[tile]);
                times[tile][1][Math.max(0, round)] = milliseconds(client, "", TILES[tile]);
            }
        }
        for (int tile = 0; tile < TILES.length; tile++) {
            double plain = median(times[tile][0]);
            double chart = median(times[tile][1]);
            System.out.printf(
                    Locale.ROOT,
                    "tile %-12s plain %5.1f ms, co-tidal %5.1f ms, ratio %.2f%n",
                    Arrays.toString(TILES[tile]),
                    plain,
                    chart,
                    chart / plain);
        }
    }

    private static double milliseconds(Client client, String style, int[] tile) {
        double side = 2 * HALF_WORLD / (1 << tile[0]);
        double west = -HALF_WORLD + tile[1] * side;
        double north = HALF_WORLD - tile[2] * side;
        String box = west + "," + (north - side) + "," + (west + side) + "," + north;
        long start = System.nanoTime();
        client.wms("GetMap", LAYER, "styles", style, "srs", "EPSG:3857", "bbox", box, "width", 256, "height", 256)
                .ok();
        return (System.nanoTime() - start) / 1e6;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
