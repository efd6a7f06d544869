package org.cotidal.samples;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.samples.simulation.Altimeter;
import org.cotidal.samples.simulation.SimulatedOcean;
import org.cotidal.samples.simulation.TideGauge;
import org.cotidal.scratch.Folders;

/** Makes the simulated files of {@code samples/data}, whose README says what they are and how to run this. */
public final class SampleData {
    private static final Box NORTH_ATLANTIC = new Box(-42, 45, -34, 51);
    /** Just over the three years that part M2 from S2. */
    private static final int CYCLES = 120;

    private SampleData() {}

    /** Takes the folder. */
    public static void main(String[] arguments) throws IOException {
        Path data = Path.of(arguments[0]);
        SimulatedOcean ocean = new SimulatedOcean(data, Progress.NONE);
        Instant start = Instant.parse("2025-03-01T00:00:00Z");
        Files.writeString(data.resolve("gauge.csv"), TideGauge.record(ocean, -25.67, 37.70, start, 35));
        writeTracks(ocean, data.resolve("tracks.csv.gz"));
        writeGrids(ocean, data.resolve("tides.zip"));
    }

    private static void writeTracks(SimulatedOcean ocean, Path file) throws IOException {
        Altimeter altimeter = new Altimeter(ocean, NORTH_ATLANTIC, 10);
        StringBuilder text = new StringBuilder(Altimeter.HEADER);
        for (int cycle = 1; cycle <= CYCLES; cycle++) {
            altimeter.fly(cycle, text);
        }
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        }
    }

    private static void writeGrids(SimulatedOcean ocean, Path file) throws IOException {
        TideModel truth = new TideModel(SimulatedOcean.CONVENTIONS);
        for (Constituent wave : Constituent.list("M2 S2 K1 O1")) {
            truth = truth.withWave(wave, () -> ocean.wave(wave));
        }
        Path home = Files.createTempDirectory("cotidal-samples");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            try (ModelClaim claim = new ModelStore(home).claim(DemoRun.MODEL, false)) {
                claim.commit(truth, Map.of(), Map.of(), Progress.NONE);
            }
            Runner runner = new CommandRunner(home, System.err);
            for (Constituent wave : truth.constituents()) {
                ZipEntry entry = new ZipEntry(wave + ".tif");
                entry.setTimeLocal(LocalDateTime.of(2025, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(runner.run(
                        "Grid", "model", DemoRun.MODEL, "quantity", wave, "resolution", 3, "bbox", "-180,-66,180,66"));
            }
        } finally {
            Folders.delete(home);
        }
    }
}
