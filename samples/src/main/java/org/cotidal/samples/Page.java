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
 * @param fit the report of {@code FitModel}
 * @param geoid the report of {@code EstimateGeoid}
 */
record Page(double years, JsonNode fit, JsonNode geoid, List<Chart> charts) {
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
                    .replace("{{charts}}", charts.stream().map(this::figure).collect(Collectors.joining()))
                    .replace("{{rows}}", charts.stream().map(Page::row).collect(Collectors.joining()));
        }
    }

    private String figure(Chart chart) {
        Quantity quantity = chart.quantity();
        return format(
                """
                <input type="radio" name="chart" id="%1$s"%2$s><label for="%1$s">%3$s</label>
                <figure>
                  <a href="%4$s"><img src="%4$s" alt="%5$s, fitted to simulated altimetry"></a>
                  <figcaption>%6$s <a href="%7$s">GeoTIFF</a></figcaption>
                </figure>
                """,
                quantity.name(),
                chart.equals(charts.get(0)) ? " checked" : "",
                quantity.label(),
                quantity.chart(),
                quantity.title(),
                quantity.caption(),
                quantity.grid());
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
