package org.cotidal.processes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.sphere.Sphere;
import org.cotidal.formats.observation.internal.constants.ConstantJson;
import org.cotidal.formats.store.StoredModel;

/**
 * Chooses the warnings of a model that bear on some places. One about a gauge does so as far as the gauge's third
 * neighbour, beyond which other gauges set the tide. Any other bears on every place.
 */
final class ModelWarnings {

    private static final int NEIGHBOURS = 3;

    /** Degrees. A place this near the last one is not looked at. */
    private static final double SAME = 0.002;

    private final List<Warning> all;
    private final List<Local> unmet = new ArrayList<>();
    private double lastLon = Double.NaN;
    private double lastLat = Double.NaN;

    private record Gauge(String name, double lon, double lat, boolean used) {
        double metresTo(double toLon, double toLat) {
            return Sphere.distance(lon, lat, toLon, toLat);
        }
    }

    private record Local(Warning warning, Gauge gauge, double reach) {}

    ModelWarnings(StoredModel stored) {
        JsonNode report = StoredFit.report(stored);
        List<Gauge> gauges = report.at("/quality/gauges")
                .valueStream()
                .map(ModelWarnings::gauge)
                .toList();
        // What was left out has no part in any tide.
        all = ConstantJson.warnings(report).stream()
                .filter(warning ->
                        warning.code() != Warning.Code.UNUSED_GAUGE && warning.code() != Warning.Code.LEFT_OUT)
                .filter(warning -> gaugeOf(warning, gauges).map(Gauge::used).orElse(true))
                .toList();
        all.forEach(warning -> gaugeOf(warning, gauges)
                .ifPresent(gauge -> unmet.add(new Local(warning, gauge, reach(gauge, gauges)))));
    }

    private static Gauge gauge(JsonNode listed) {
        double lon = listed.path("lon").asDouble();
        double lat = listed.path("lat").asDouble();
        String name = listed.path("name").asText("");
        return new Gauge(
                name.isBlank() ? Warnings.nameOf(lon, lat) : name,
                lon,
                lat,
                !listed.path("use").asText().equals("left out"));
    }

    /** Empty also if several gauges have the name. */
    private static Optional<Gauge> gaugeOf(Warning warning, List<Gauge> gauges) {
        List<Gauge> named = gauges.stream()
                .filter(gauge -> gauge.name.equals(warning.station()))
                .toList();
        return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
    }

    private static double reach(Gauge gauge, List<Gauge> gauges) {
        return gauges.stream()
                .filter(Gauge::used)
                .mapToDouble(other -> gauge.metresTo(other.lon, other.lat))
                .sorted()
                .skip(NEIGHBOURS)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Takes a place at which the tide is predicted. */
    void visit(double lon, double lat) {
        if (!unmet.isEmpty() && !(Math.abs(lon - lastLon) + Math.abs(lat - lastLat) < SAME)) {
            unmet.removeIf(local -> local.gauge.metresTo(lon, lat) <= local.reach);
            lastLon = lon;
            lastLat = lat;
        }
    }

    List<Warning> all() {
        return all;
    }

    /** Those that bear on the places so far. */
    List<Warning> met() {
        List<Warning> met = new ArrayList<>(all);
        unmet.forEach(local -> met.remove(local.warning));
        return met;
    }
}
