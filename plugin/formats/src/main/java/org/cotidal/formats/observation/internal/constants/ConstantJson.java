package org.cotidal.formats.observation.internal.constants;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.quality.ConstantsReview;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.quality.Finding;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.NamedTexts;
import org.cotidal.formats.table.JsonTable;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Numbers;

/**
 * Harmonic constants in JSON: the result of AnalyzeSeries, NOAA's {@code harcon.json}, a station of the Neaps tide
 * database, or {@code {station: {wave: [amplitude, phase]}}}. Phases are Greenwich lags for UTC in all of them.
 */
public final class ConstantJson {
    /** The name of the format of AnalyzeSeries' results. */
    public static final String ANALYSIS = "AnalyzeSeries JSON";

    private static final String CODED = "codedWarnings";

    private final StationBuilder builder = new StationBuilder();
    private final ReadOptions options;

    private ConstantJson(ReadOptions options) {
        this.options = options;
    }

    public static Contents.Stations read(InputFile file, ReadOptions options) {
        JsonNode root = JsonTable.tree(file, options.encoding());
        ConstantJson reader = new ConstantJson(options);
        Conventions gauge = Contents.Offer.GAUGE.conventions();
        boolean subordinate = reader.builder.offsets(
                root.path("name").asText(""),
                root.propertyStream()
                        .filter(field -> !field.getValue().isEmpty()
                                || !field.getValue().asText("").isEmpty())
                        .map(Map.Entry::getKey));
        if (root.path("constituents").isArray()) {
            reader.station(root, root.path("constituents"), "phase");
            reader.review(root);
            Map<String, String> stated = new HashMap<>();
            root.path("conventions")
                    .properties()
                    .forEach(part -> stated.put(
                            part.getKey().equals("tide") ? "tideKind" : part.getKey(),
                            part.getValue().asText()));
            return reader.builder.build(file.name(), ANALYSIS, NamedTexts.conventions(stated));
        } else if (root.path("harmonic_constituents").isArray()) {
            String source = root.path("source").path("name").asText("");
            reader.builder.agency(
                    source.startsWith("TICON")
                            ? Agency.TICON
                            : source.contains("Oceanic and Atmospheric") ? Agency.NOAA : Agency.SCHUREMAN);
            reader.station(root, root.path("harmonic_constituents"), "phase");
            return reader.builder.build(file.name(), "Neaps station JSON", gauge);
        } else if (root.path("HarmonicConstituents").isArray()) {
            reader.builder.agency(Agency.NOAA);
            reader.station(root, root.path("HarmonicConstituents"), "phase_GMT");
            return reader.builder.build(file.name(), "NOAA harmonic constituents JSON", gauge);
        } else if (subordinate) {
            reader.station(root, root.path("constituents"), "phase");
            return reader.builder.build(file.name(), "subordinate station JSON", gauge);
        }
        // This layout names no maker, but NOAA's own spellings give it away.
        reader.builder.agency(
                root.findValue("LAM2") != null && root.findValue("RHO") != null ? Agency.NOAA : Agency.SCHUREMAN);
        if (root.properties().stream().allMatch(member -> isPairs(member.getValue())) && !root.isEmpty()) {
            root.properties().forEach(station -> reader.pairs(station.getKey(), station.getValue()));
        } else if (isPairs(root)) {
            reader.pairs("", root);
        } else {
            throw file.error("this JSON holds neither harmonic constants nor a list of heights or points.");
        }
        return reader.builder.build(file.name(), "JSON table of constants", gauge);
    }

    /** The {@code codedWarnings} of an analysis or of a fit's report. */
    public static List<Warning> warnings(JsonNode report) {
        return report.path(CODED)
                .valueStream()
                .flatMap(warning -> Warning.Code.parse(warning.path("code").asText())
                        .map(code -> new Warning(
                                code,
                                warning.path("station").textValue(),
                                warning.path("message").asText()))
                        .stream())
                .toList();
    }

    /** Passes on the doubts of an analysis. One without codes still tells of a short record, and of faults left in it. */
    private void review(JsonNode analysis) {
        if (analysis.has(CODED)) {
            warnings(analysis).forEach(builder::keep);
            return;
        }
        for (JsonNode finding : analysis.path("findings")) {
            if (finding.path("action").asText().equals(Finding.Action.REPORTED.toString())) {
                String kind = finding.path("kind").asText();
                builder.keep(new Warning(
                        Warning.Code.parse(kind.replace("unit ", "scale ").replace(' ', '-'))
                                .orElse(Warning.Code.BAD_HEIGHTS),
                        "The constants come from a record with faults that were not corrected (" + kind
                                + "): see the warnings of its analysis."));
            }
        }
        try {
            Instant start = Instant.parse(analysis.at("/heights/start").asText());
            Instant end = Instant.parse(analysis.at("/heights/end").asText());
            ConstantsReview.ofLength((Times.seconds(end) - Times.seconds(start)) / Times.DAY)
                    .ifPresent(builder::keep);
        } catch (DateTimeException | ArithmeticException unstated) {
            // Constants that were written by hand in this layout say nothing of a record.
            return;
        }
    }

    private static boolean isPairs(JsonNode waves) {
        return waves.isObject()
                && !waves.isEmpty()
                && waves.valueStream().allMatch(pair -> pair.isArray() && pair.size() == 2);
    }

    private void pairs(String name, JsonNode waves) {
        double metres =
                Objects.requireNonNullElse(options.units(), LengthUnit.METRE).metres();
        builder.zone(null, options, Double.NaN, Double.NaN);
        waves.properties()
                .forEach(wave -> builder.add(
                        wave.getKey(),
                        metres * number(wave.getValue().path(0)),
                        number(wave.getValue().path(1)),
                        Double.NaN));
        builder.finish(name, Double.NaN, Double.NaN, null, Double.NaN);
    }

    private void station(JsonNode station, JsonNode waves, String phase) {
        String units = station.path("units").asText("");
        double metres = units.isEmpty() || units.equals("metric")
                ? 1
                : LengthUnit.parse(units).metres();
        for (JsonNode wave : waves) {
            if (!wave.has("name") || !wave.has("amplitude") || !wave.has(phase)) {
                throw new InputException("each constituent needs name, amplitude and " + phase + ".");
            }
            builder.add(
                    wave.path("name").asText(),
                    metres * number(wave.path("amplitude")),
                    number(wave.path(phase)),
                    metres * number(wave.path("amplitudeError")) / ConstantTable.INTERVAL);
        }
        // The mean is counted from the datum of the charts, where the file has one.
        JsonNode datums = station.path("datums");
        double charted = number(datums.path("MSL"))
                - number(datums.path(station.path("chart_datum").asText("")));
        builder.finish(
                station.path("name").asText(""),
                number(station.has("lon") ? station.path("lon") : station.path("longitude")),
                number(station.has("lat") ? station.path("lat") : station.path("latitude")),
                null,
                station.has("mean") ? metres * number(station.path("mean")) : charted);
    }

    private static double number(JsonNode value) {
        return value.isNumber() && Double.isFinite(value.doubleValue())
                ? value.doubleValue()
                : Numbers.plain().parse(value.isContainerNode() ? value.toString() : value.asText(""));
    }
}
