package org.cotidal.samples;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.cotidal.cli.QuickLook;
import org.cotidal.formats.Json;

/**
 * A real sea of the demo: co-tidal charts from the constants of tide gauges alone, by the default method.
 *
 * @param name as it stands within a sentence
 * @param gauges its table in {@code samples/data}
 * @param area that of its charts
 */
record RealSea(String model, String name, String gauges, String area) {
    static final RealSea NORTH_SEA = new RealSea("north_sea", "the North Sea", "north-sea.csv", "-4,50.5,10,61.5");
    static final RealSea BAY =
            new RealSea("san_francisco_bay", "San Francisco Bay", "san-francisco-bay.csv", "-123.1,37.35,-121.7,38.3");

    /** The two largest semidiurnal and diurnal waves. */
    List<Quantity> charts() {
        return Quantity.ALL.stream()
                .filter(quantity -> List.of("M2", "S2", "K1", "O1").contains(quantity.name()))
                .map(quantity -> quantity.in(model))
                .toList();
    }

    /** Writes the grids and charts into the folder, and returns the report of {@code FitModel}. */
    JsonNode run(Runner runner, Path data, Path folder, PrintStream log) throws IOException {
        GaugeTable table = GaugeTable.read(data.resolve(gauges));
        int count = table.rows().size();
        log.printf(Locale.ROOT, "Fitting %s to %d real gauges%n", name, count);
        byte[] report = runner.run("FitModel", "name", model, "overwrite", true, "source", table.offer(runner, gauges));
        Files.write(folder.resolve(model + ".json"), report);
        for (Quantity wave : charts()) {
            Files.write(
                    folder.resolve(wave.grid()),
                    runner.run("Grid", "model", model, "quantity", wave.name(), "bbox", area));
            try (OutputStream png = Files.newOutputStream(folder.resolve(wave.chart()))) {
                String title = wave.name() + " in " + name + ", from " + count + " tide gauges (triangles)";
                QuickLook.write(wave.read(folder), table.places(), title, png);
            }
        }
        return Json.MAPPER.readTree(report);
    }
}
