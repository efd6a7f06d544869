package org.cotidal.samples;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.formats.Json;

/**
 * Five-fold cross-validation as a user would do it. The gauges are dealt in turn into five groups; {@code FitModel} is
 * given four, and {@code Validate} compares its model with the fifth. No fit sees the gauges that judge it, even to
 * choose its parameters. An error is the length of the vector difference between model and gauge.
 */
record WithheldGauges(Runner runner, GaugeTable gauges, String waves, PrintStream log) {
    private static final int FOLDS = 5;
    private static final String MODEL = "fold";

    /** Each wave's errors in metres, one for every gauge that {@code Validate} could compare. */
    private Map<String, List<Double>> errors(String method) throws IOException {
        Map<String, List<Double>> errors = new LinkedHashMap<>();
        for (int fold = 0; fold < FOLDS; fold++) {
            log.printf(Locale.ROOT, "Fitting by %s, without group %d of %d%n", method, fold + 1, FOLDS);
            for (JsonNode gauge : validate(method, fold).required("stations")) {
                for (JsonNode wave : gauge.required("constituents")) {
                    errors.computeIfAbsent(wave.required("name").asText(), name -> new ArrayList<>())
                            .add(wave.required("vectorDifference").asDouble());
                }
            }
        }
        return errors;
    }

    /** A line for each method and wave, in centimetres. */
    String table(String... methods) throws IOException {
        StringBuilder table = new StringBuilder("Method   Wave  Gauges  Median     RMS   Worst\n");
        for (String method : methods) {
            errors(method).forEach((wave, errors) -> table.append(line(method, wave, errors)));
        }
        return table.toString();
    }

    private JsonNode validate(String method, int fold) throws IOException {
        String fitted = gauges.where(row -> row % FOLDS != fold).offer(runner, "fitted.csv");
        String withheld = gauges.where(row -> row % FOLDS == fold).offer(runner, "withheld.csv");
        runner.run(
                "FitModel",
                "name",
                MODEL,
                "overwrite",
                true,
                "source",
                fitted,
                "method",
                method,
                "constituents",
                waves);
        return Json.MAPPER.readTree(runner.run("Validate", "model", MODEL, "source", withheld));
    }

    private static String line(String method, String wave, List<Double> metres) {
        double[] errors = metres.stream().mapToDouble(error -> 100 * error).toArray();
        double squares = 0;
        double worst = 0;
        for (double error : errors) {
            squares += error * error;
            worst = Math.max(worst, error);
        }
        return String.format(
                Locale.ROOT,
                "%-8s %-4s %7d %7.1f %7.1f %7.1f%n",
                method,
                wave,
                errors.length,
                Median.of(errors),
                Math.sqrt(squares / errors.length),
                worst);
    }
}
