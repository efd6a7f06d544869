package org.cotidal.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.internal.datums.ModelDatums;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.prediction.ModelWaves;
import org.cotidal.engine.internal.survey.TrackBatch;
import org.cotidal.engine.internal.survey.TrackPredictor;
import org.cotidal.formats.Coast;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Tables;
import org.cotidal.formats.observation.internal.table.DepthColumn;
import org.cotidal.formats.observation.internal.table.TimedPlaces;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;

/**
 * Times the prediction of rows that are in memory, with inference and the long-period tide: {@code samples/benchmark
 * Track STORE MODEL ROWS.csv...}. The first pass over the first file also reads the model and compiles the code; give
 * a heap whose cache holds the tiles that the rows touch, for the later passes to be without reading.
 */
public final class TrackBenchmark {
    private static final int PASSES = 4;

    private TrackBenchmark() {}

    public static void main(String[] arguments) {
        if (arguments.length < 3) {
            System.err.println("Usage: samples/benchmark Track STORE MODEL ROWS.csv...");
            return;
        }
        try (StoredModel stored = new ModelStore(Path.of(arguments[0])).open(arguments[1])) {
            ModelSea sea = new ModelSea(new ModelWaves(stored.model(), true, true), Coast.land(), null, 10_000);
            for (String name : List.of(arguments).subList(2, arguments.length)) {
                List<TrackBatch> batches = read(new InputFile(name, Path.of(name)));
                System.out.printf(
                        Locale.ROOT,
                        "%s, %,d rows; CPU seconds of all threads in each pass:",
                        name,
                        batches.stream().mapToInt(TrackBatch::size).sum());
                for (int pass = 0; pass < PASSES; pass++) {
                    TrackPredictor predictor = new TrackPredictor(
                            new ModelDatums(sea, DatumOptions.PLAIN, Progress.NONE), Datum.MSL, null);
                    Duration start = cpu();
                    batches.forEach(batch -> predictor.predict(batch, Progress.NONE));
                    System.out.printf(Locale.ROOT, " %.2f", cpu().minus(start).toMillis() / 1000.0);
                }
                System.out.println();
            }
        }
    }

    private static List<TrackBatch> read(InputFile file) {
        List<TrackBatch> batches = new ArrayList<>();
        TimedPlaces.Sink sink = (cells, seconds, lon, lat, depth) -> {
            if (batches.isEmpty() || batches.get(batches.size() - 1).size() == TrackPredictor.BATCH) {
                batches.add(new TrackBatch());
            }
            batches.get(batches.size() - 1).add(seconds, lon, lat);
        };
        TimedPlaces.of(
                        Tables.find(file, ReadOptions.NONE).orElseThrow(),
                        ReadOptions.NONE,
                        null,
                        DepthColumn.Request.USUAL)
                .read(sink, () -> {});
        return batches;
    }

    private static Duration cpu() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
