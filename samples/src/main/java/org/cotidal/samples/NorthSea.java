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

/** The demo's real sea: co-tidal charts from the constants of tide gauges alone, by the default method. */
record NorthSea(Runner runner, Path data, Path folder, PrintStream log) {
    static final String MODEL = "north_sea";
    static final String GAUGES = "north-sea.csv";

    /** The two largest semidiurnal and diurnal waves. */
    static final List<Quantity> CHARTS = Quantity.ALL.stream()
            .filter(quantity -> List.of("M2", "S2", "K1", "O1").contains(quantity.name()))
            .map(quantity -> quantity.in(MODEL))
            .toList();

    /** The area from which the gauges were chosen. */
    private static final String AREA = "-4,50.5,10,61.5";

    /** Writes the grids and charts into the folder, and returns the report of {@code FitModel}. */
    JsonNode run() throws IOException {
        GaugeTable gauges = GaugeTable.read(data.resolve(GAUGES));
        int count = gauges.rows().size();
        log.printf(Locale.ROOT, "Fitting the North Sea to %d real gauges%n", count);
        byte[] report =
                runner.run("FitModel", "name", MODEL, "overwrite", true, "source", gauges.offer(runner, GAUGES));
        Files.write(folder.resolve(MODEL + ".json"), report);
        for (Quantity wave : CHARTS) {
            Files.write(
                    folder.resolve(wave.grid()),
                    runner.run("Grid", "model", MODEL, "quantity", wave.name(), "bbox", AREA));
            try (OutputStream png = Files.newOutputStream(folder.resolve(wave.chart()))) {
                String title = wave.name() + " in the North Sea, from " + count + " tide gauges (triangles)";
                QuickLook.write(wave.read(folder), gauges.places(), title, png);
            }
        }
        return Json.MAPPER.readTree(report);
    }
}
