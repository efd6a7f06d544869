package org.cotidal.processes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.Decimals;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.tracks.InternalTide;
import org.cotidal.formats.Coast;
import org.cotidal.formats.observation.Observations;
import org.cotidal.processes.internal.geotools.PointTable;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:SeparateInternalTide} process. */
@DescribeProcess(
        title = "Separate the internal tide along passes",
        description = "Splits one wave's constants at the repeat points from AnalyzeTracks into the smooth barotropic"
                + " tide and the short internal tide. Passes are cut at land and gaps; each segment gets a polynomial,"
                + " or a wavelength filter if it is long.")
public final class SeparateInternalTideProcess {
    @DescribeResult(
            name = "result",
            description = "The points, with barotropicAmplitude and internalAmplitude (m), barotropicPhase and"
                    + " internalPhase (Greenwich lags, degrees), segment, distanceKm, order and crossValidationError (m)."
                    + " GeoJSON also has a report, with the error of each order on each segment.")
    public SimpleFeatureCollection execute(
            ObservationInputs observations,
            @DescribeParameter(name = "constituent", defaultValue = "M2", description = "The constituent to separate.")
                    String constituent,
            Smoothing smoothing,
            @DescribeParameter(
                            name = "part",
                            defaultValue = "total",
                            description = "What the wave's own attributes, such as M2_amplitude, hold. With barotropic,"
                                    + " FitModel maps the tide without its internal part.")
                    Part part,
            Access access,
            Progress progress) {
        InternalTide.Request request = new InternalTide.Request(
                Constituent.named(constituent),
                smoothing.order(),
                smoothing.wavelength() == null ? null : 1000 * smoothing.wavelength(),
                1000 * Objects.requireNonNullElse(smoothing.maxGap(), Double.NaN));
        try (Observations in = observations.open(access, progress.part(0, 0.2))) {
            InternalTide tide = InternalTide.of(in.stations(), request, Coast.land(), progress.part(0.2, 1));
            return features(tide, part, in.conventions());
        }
    }

    private static SimpleFeatureCollection features(InternalTide tide, Part part, Conventions conventions) {
        List<InternalTide.Point> points = tide.points();
        List<Station> stations = points.stream()
                .map(point -> part.of(point, tide.report().constituent()))
                .toList();
        PointTable table = new PointTable("internal_tide", stations);
        table.length("barotropicAmplitude", row -> points.get(row).barotropic().amplitude());
        table.phase("barotropicPhase", row -> points.get(row).barotropic().phase());
        table.length("internalAmplitude", row -> points.get(row).internal().amplitude());
        table.phase("internalPhase", row -> points.get(row).internal().phase());
        table.add("segment", Integer.class, row -> points.get(row).segment().segment());
        table.number("distanceKm", row -> Decimals.round(points.get(row).distance() / 1000, 3));
        table.add("order", Integer.class, row -> points.get(row).segment().order());
        table.length("crossValidationError", row -> points.get(row).segment().crossValidationError());
        table.constants(
                stations.stream()
                        .flatMap(station -> station.constants().keySet().stream())
                        .distinct()
                        .toList(),
                conventions);
        return table.features(tide.report());
    }

    /** A part of the tide. */
    public enum Part {
        TOTAL,
        BAROTROPIC,
        INTERNAL;

        private Station of(InternalTide.Point point, Constituent wave) {
            Station station = point.station();
            if (this == TOTAL) {
                return station;
            }
            Map<Constituent, Harmonic> constants = new LinkedHashMap<>(station.constants());
            constants.put(wave, this == BAROTROPIC ? point.barotropic() : point.internal());
            return new Station(station.name(), station.lon(), station.lat(), station.pass(), station.mean(), constants);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** How the barotropic tide is drawn through the points. */
    record Smoothing(
            @DescribeParameter(
                    name = "order",
                    min = 0,
                    minValue = 0,
                    maxValue = 40,
                    description = "The order of the polynomial on every segment. By default cross-validation"
                            + " chooses one for each.")
            @Nullable
            Integer order,

            @DescribeParameter(
                    name = "wavelength",
                    min = 0,
                    minValue = 20,
                    maxValue = 5000,
                    description = "Filters every segment instead, with this cut-off in km. By default only"
                            + " segments over 3,600 km are filtered, at 400 km; twice both for a diurnal wave.")
            @Nullable
            Double wavelength,

            @DescribeParameter(
                    name = "maxGap",
                    min = 0,
                    minValue = 1,
                    maxValue = 5000,
                    description = "The distance between neighbours, in km, past which a pass is cut. By default"
                            + " 3.5 times its usual spacing, and at least 40.")
            @Nullable
            Double maxGap) {}
}
