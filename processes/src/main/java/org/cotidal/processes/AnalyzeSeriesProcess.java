package org.cotidal.processes;

import java.time.Instant;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.SeriesAnalysis;
import org.cotidal.engine.analysis.SeriesRequest;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.observation.Observations;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:AnalyzeSeries} process. */
@DescribeProcess(
        title = "Analyse a sea-level series",
        description =
                "Finds the harmonic constants of the heights at one place, from a tide gauge or under a satellite's"
                        + " track, with 95% confidence intervals. It chooses the waves that the sample times can separate, and"
                        + " says what it left out or inferred.")
public final class AnalyzeSeriesProcess {
    @DescribeResult(
            name = "result",
            description = "JSON: mean (m); constituents, each with name, amplitude (m), phase (Greenwich lag for UTC,"
                    + " degrees), amplitudeError and phaseError (95% half-widths); statistics; warnings. Predict takes it"
                    + " as constants.")
    public Report execute(
            ObservationInputs observations,
            WaveInputs waves,
            Selection selection,
            @DescribeParameter(
                            name = "trend",
                            defaultValue = "false",
                            description = "Also fits a linear trend, reported in m a year. Predictions never use it.")
                    Boolean trend,
            @DescribeParameter(
                            name = "robust",
                            defaultValue = "false",
                            description = "Gives less weight to heights far from the fit, and none to outliers. It also"
                                    + " discounts storm surges, which published constants include.")
                    Boolean robust,
            @DescribeParameter(
                            name = "series",
                            defaultValue = "false",
                            description = "Adds the observed and fitted heights and the residuals, for plotting. A long"
                                    + " record is thinned to at most 12,000 of its extremes.")
                    Boolean series,
            Access access,
            Progress progress) {
        SeriesRequest request = new SeriesRequest(
                selection.bbox(),
                selection.station(),
                selection.start() == null ? Double.NEGATIVE_INFINITY : Times.seconds(selection.start()),
                selection.end() == null ? Double.POSITIVE_INFINITY : Times.seconds(selection.end()),
                waves.choice(),
                trend,
                waves.weighted(),
                robust,
                series);
        try (Observations in = observations.open(access, progress.part(0, 0.05))) {
            return new Report(SeriesAnalysis.of(in.heights(), request, progress.part(0.05, 1)));
        }
    }

    /** Which of the heights to take. */
    record Selection(
            @DescribeParameter(
                    name = "bbox",
                    min = 0,
                    description = "west,south,east,north in degrees: takes only the heights within it, such as a"
                            + " short stretch of an altimeter's pass.")
            @Nullable
            Box bbox,

            @DescribeParameter(
                    name = "station",
                    min = 0,
                    description = "Takes only the heights of this gauge or mission, when the files hold several.")
            @Nullable
            String station,

            @DescribeParameter(
                    name = "start",
                    min = 0,
                    description = "Takes only the heights from this time (ISO 8601, UTC).")
            @Nullable
            Instant start,

            @DescribeParameter(name = "end", min = 0, description = "Takes only the heights up to this time.") @Nullable
            Instant end) {}
}
