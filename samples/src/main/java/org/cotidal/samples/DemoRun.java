package org.cotidal.samples;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cotidal.cli.QuickLook;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.Json;
import org.cotidal.samples.simulation.Altimeter;
import org.cotidal.samples.simulation.SimulatedOcean;
import org.cotidal.scratch.Folders;

/**
 * The demo's work: chart a real sea and a real bay; then simulate a record, fit it, find the geoid, and grid, draw and check each
 * quantity.
 */
record DemoRun(Runner runner, Path data, Path folder, PrintStream log) {
    static final String MODEL = "simulated";

    /** This ocean is interpolated between gauges and obeys no equation of motion; and the demo is to be quick. */
    private static final String METHOD = "refined";
    /** Over the nine years that part K2 from P1. */
    private static final int CYCLES = 350;
    /** Degrees: a third of the distance between heights. */
    private static final double RESOLUTION = 1;
    /** Seconds between heights. The real altimeter gave one each second, which makes sixty times the files. */
    private static final double INTERVAL = 60;

    /** Writes everything into the folder, and returns its page. */
    Path run(Box area) throws IOException {
        Files.createDirectories(folder.resolve("grids"));
        Files.createDirectories(folder.resolve("charts"));
        JsonNode northSea = RealSea.NORTH_SEA.run(runner, data, folder, log);
        JsonNode bay = RealSea.BAY.run(runner, data, folder, log);

        log.println("Building a simulated ocean from real gauges, coasts and gravity");
        SimulatedOcean ocean = new SimulatedOcean(data, Progress.NONE);
        log.printf(Locale.ROOT, "Flying TOPEX/Poseidon over it for %.1f years%n", Altimeter.years(CYCLES));
        Path record = runner.dataFolder().resolve(MODEL);
        Folders.delete(record);
        long heights = new Altimeter(ocean, area, INTERVAL).record(CYCLES, record, Progress.NONE);
        Folders.copy(data, runner.dataFolder().resolve("samples"));

        log.printf(Locale.ROOT, "Fitting %,d heights%n", heights);
        String gravity = runner.source("samples/gravity.gfc.gz");
        String waves = SimulatedOcean.WAVES.stream().map(Constituent::name).collect(Collectors.joining(","));
        List<Object> inputs = new ArrayList<>(List.of("name", MODEL, "overwrite", true, "gravity", gravity));
        inputs.addAll(List.of("source", runner.source(MODEL), "ellipsoid", "TOPEX", "tideSystem", "mean"));
        inputs.addAll(List.of("tideKind", "ocean", "constituents", waves, "resolution", RESOLUTION, "keepSums", false));
        inputs.addAll(List.of("method", METHOD));
        JsonNode fit = report("FitModel", inputs.toArray());
        log.println("Estimating W0, the sea surface topography and the geoid");
        JsonNode geoid = report("EstimateGeoid", "model", MODEL, "gravity", gravity);

        log.println("Drawing the charts");
        for (Quantity quantity : Quantity.ALL) {
            byte[] grid = runner.run("Grid", "model", MODEL, "quantity", quantity.name());
            Files.write(folder.resolve(quantity.grid()), grid);
        }
        List<Page.Chart> charts = Workers.map(
                Quantity.ALL.size(), Progress.NONE, "Drawing", index -> draw(Quantity.ALL.get(index), ocean));
        Page page = new Page(northSea, bay, Altimeter.years(CYCLES), fit, geoid, charts);
        return Files.writeString(folder.resolve("index.html"), page.html());
    }

    private JsonNode report(String process, Object... inputs) throws IOException {
        byte[] report = runner.run(process, inputs);
        Files.write(folder.resolve(process + ".json"), report);
        return Json.MAPPER.readTree(report);
    }

    private Page.Chart draw(Quantity quantity, SimulatedOcean ocean) {
        try (OutputStream png = Files.newOutputStream(folder.resolve(quantity.chart()))) {
            Raster raster = quantity.read(folder);
            QuickLook.write(raster, quantity.title() + " (simulated ocean)", png);
            return new Page.Chart(quantity, Recovery.of(quantity.name(), raster, ocean));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
