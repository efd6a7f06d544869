package org.cotidal.processes;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.SeriesAnalysis;
import org.cotidal.engine.analysis.SeriesReport;
import org.cotidal.engine.analysis.SeriesRequest;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.RecordDatums;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Corrections;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.Zones;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:AnalyzeSeries} process. */
@DescribeProcess(
        title = "Analyse a sea-level series",
        description =
                "Finds the harmonic constants of the heights at one place, from a tide gauge or under a satellite's"
                        + " track, with 95% confidence intervals. It checks a gauge's record for faults, chooses the waves that the"
                        + " sample times can separate, and says what it left out or inferred.")
public final class AnalyzeSeriesProcess {
    @DescribeResult(
            name = "result",
            description = "JSON: mean (m); constituents, each with name, amplitude (m), phase (Greenwich lag for UTC,"
                    + " degrees), amplitudeError and phaseError (95% half-widths); statistics; warnings, and codedWarnings with a code each; findings, each with"
                    + " kind, start, end and size; datums, if asked for. Predict takes it"
                    + " as constants.")
    public Report execute(
            ObservationInputs observations,
            WaveInputs waves,
            Selection selection,
            Faults faults,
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
            @DescribeParameter(
                            name = "extremes",
                            min = 0,
                            description =
                                    "Whether the heights are high and low waters alone; by default told from their times.")
                    @Nullable
                    Boolean extremes,
            Datums datums,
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
                series,
                Checks.parse(faults.checks()),
                faults.corrections(observations.timeZone()),
                extremes);
        Epoch epoch = datums.wanted();
        try (Observations in = observations.open(access, progress.part(0, 0.05))) {
            SeriesAnalysis.Result result = SeriesAnalysis.analyse(in.heights(), request, epoch, progress.part(0.05, 1));
            return new Report(new Answer(result.report(), result.station().warnings(), result.datums()));
        }
    }

    private record Answer(
            @JsonUnwrapped SeriesReport report,
            List<Warning> codedWarnings,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            RecordDatums datums) {}

    /** Whether to give the record's datums, and for when. */
    record Datums(
            @DescribeParameter(
                    name = "datums",
                    defaultValue = "false",
                    description =
                            "Adds MLLW, MLW, MTL, MHW and MHHW from the observed high and low waters, with standard"
                                    + " errors: above the record's zero, and reduced to an epoch above mean sea level.")
            Boolean datums,

            @DescribeParameter(
                    name = "epoch",
                    min = 0,
                    description = "The first and last years of that epoch, such as 1983-2001; by default 2020-2038."
                            + " Giving it asks for the datums too.")
            @Nullable
            String epoch) {

        /** The epoch; null if no datums are wanted. */
        @Nullable
        Epoch wanted() {
            Epoch asked = ReadOptions.value("epoch", epoch, Epoch::parse);
            return asked == null && datums ? Epoch.STANDARD : asked;
        }
    }

    /** What to do about the faults of a gauge's record. */
    record Faults(
            @DescribeParameter(
                    name = "checks",
                    defaultValue = "on",
                    description =
                            "on leaves out stuck runs, a dry gauge's floor and fill values, and names datum steps,"
                                    + " clock jumps, summer time and unit changes; correct also takes out those that are beyond doubt; report only names;"
                                    + " off looks for none.")
            String checks,

            @DescribeParameter(
                    name = "clockZone",
                    min = 0,
                    description =
                            "The zone whose clock the times really show, such as Europe/Berlin or UTC+1, where the"
                                    + " file wrongly labels them Z or UTC.")
            @Nullable
            String clockZone,

            @DescribeParameter(
                    name = "timeShifts",
                    min = 0,
                    description =
                            "Minutes to add to the times from a time on, or in a period: 2024-03-18T00:00Z=-60, or"
                                    + " 2024-03-18/2024-04-02=-60. Several, separated by commas, add up.")
            @Nullable
            String timeShifts,

            @DescribeParameter(
                    name = "heightShifts",
                    min = 0,
                    description = "Metres to add to the heights, written in the same way: 2024-03-18T12:00Z=-0.5.")
            @Nullable
            String heightShifts,

            @DescribeParameter(
                    name = "exclude",
                    min = 0,
                    description = "Periods, days or times whose heights are left out, separated by commas:"
                            + " 2024-03-10T06:00Z/2024-03-17,2024-04-01.")
            @Nullable
            String exclude) {

        Corrections corrections(@Nullable String timeZone) {
            if (clockZone == null || clockZone.isBlank()) {
                return Corrections.parse(null, timeShifts, heightShifts, exclude);
            }
            if (timeZone != null && !timeZone.isBlank()) {
                throw new InputException(
                        "Give only one of timeZone and clockZone, or the times would be converted twice.");
            }
            ZoneId zone = Zones.find(clockZone)
                    .orElseThrow(() -> new InputException("clockZone: '" + clockZone + "' does not name one time zone."
                            + " Give a region such as Europe/Berlin, or an offset such as UTC+1."));
            return Corrections.parse(zone, timeShifts, heightShifts, exclude);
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
