package org.cotidal.samples;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.cotidal.samples.simulation.SimulatedOcean;

/**
 * The demo's {@code index.html}, which needs no server and no script. All its text is the demo's own.
 *
 * @param northSea the report of {@code FitModel} on the North Sea's gauges
 * @param bay that on San Francisco Bay's
 * @param fit its report on the simulated heights
 * @param geoid the report of {@code EstimateGeoid}
 */
record Page(JsonNode northSea, JsonNode bay, double years, JsonNode fit, JsonNode geoid, List<Chart> charts) {
    /** A quantity that has been drawn and checked. */
    record Chart(Quantity quantity, Recovery recovery) {}

    String html() throws IOException {
        try (InputStream template = Objects.requireNonNull(Page.class.getResourceAsStream("index.html"))) {
            return new String(template.readAllBytes(), StandardCharsets.UTF_8)
                    .replace(
                            "{{heights}}", format("%,d", fit.required("heights").asLong()))
                    .replace("{{years}}", format("%.1f", years))
                    .replace("{{method}}", fit.required("method").asText())
                    .replace(
                            "{{m2}}",
                            format("%.1f", 100 * charts.get(0).recovery().error()))
                    .replace("{{w0}}", format("%,.2f", geoid.required("w0").asDouble()))
                    .replace("{{trueW0}}", format("%,.2f", SimulatedOcean.W0))
                    .replace("{{gauges}}", northSea.required("stations").asText())
                    .replace("{{realMethod}}", northSea.required("method").asText())
                    .replace("{{realCharts}}", figures(RealSea.NORTH_SEA.charts(), "real", "North Sea gauges"))
                    .replace("{{withheld}}", withheldRows(northSea))
                    .replace("{{bayGauges}}", bay.required("stations").asText())
                    .replace("{{bayCharts}}", figures(RealSea.BAY.charts(), "bay", "San Francisco Bay's gauges"))
                    .replace("{{bayWithheld}}", withheldRows(bay))
                    .replace("{{charts}}", figures(Quantity.ALL, "simulated", "simulated altimetry"))
                    .replace("{{rows}}", charts.stream().map(Page::row).collect(Collectors.joining()));
        }
    }

    /** As vector differences, like those of {@link WithheldGauges}; the report has their RMS over a period. */
    private static String withheldRows(JsonNode fit) {
        double centimetres = 100 * Math.sqrt(2);
        StringBuilder rows = new StringBuilder();
        for (JsonNode wave : fit.requiredAt("/quality/crossValidation")) {
            rows.append(format(
                    "<tr><th scope=\"row\">%s, withheld<td>%.1f<td>%.1f<td>%.1f%n",
                    wave.required("constituent").asText(),
                    centimetres * wave.required("signalRms").asDouble(),
                    centimetres * wave.required("median").asDouble(),
                    centimetres * wave.required("rms").asDouble()));
        }
        return rows.toString();
    }

    /** A set of tabs, of which the first is open. */
    private static String figures(List<Quantity> quantities, String set, String source) {
        return quantities.stream()
                .map(quantity -> figure(quantity, quantity.equals(quantities.get(0)), set, source))
                .collect(Collectors.joining());
    }

    private static String figure(Quantity quantity, boolean open, String set, String source) {
        return format(
                """
                <input type="radio" name="%8$s" id="%1$s"%2$s><label for="%1$s">%3$s</label>
                <figure>
                  <a href="%4$s"><img src="%4$s" alt="%5$s, fitted to %9$s"></a>
                  <figcaption>%6$s <a href="%7$s">GeoTIFF</a></figcaption>
                </figure>
                """,
                quantity.id(),
                open ? " checked" : "",
                quantity.label(),
                quantity.chart(),
                quantity.title(),
                quantity.caption(),
                quantity.grid(),
                set,
                source);
    }

    private static String row(Chart chart) {
        return format(
                "<tr><th scope=\"row\">%s<td>%,.1f<td>%.2f<td><a href=\"%s\">%s.tif</a>%n",
                chart.quantity().label(),
                100 * chart.recovery().signal(),
                100 * chart.recovery().error(),
                chart.quantity().grid(),
                chart.quantity().name());
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
