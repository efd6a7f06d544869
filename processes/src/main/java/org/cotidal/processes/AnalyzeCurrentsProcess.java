package org.cotidal.processes;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.WaveChoice;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.currentmeter.CurrentAnalysis;
import org.cotidal.engine.internal.currentmeter.CurrentRecord;
import org.cotidal.engine.internal.currentmeter.CurrentReport;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.quality.Corrections;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.current.CurrentOptions;
import org.cotidal.formats.observation.internal.current.SpeedUnit;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.table.Numbers;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:AnalyzeCurrents} process. */
@DescribeProcess(
        title = "Analyse a record of currents",
        description =
                "Finds the tidal ellipses of a current meter's or a profiler's record, with 95% confidence intervals,"
                        + " the mean flow and the principal axis. It reads east and north, or speed and direction, and chooses"
                        + " and infers waves as AnalyzeSeries does.")
public final class AnalyzeCurrentsProcess {

    @DescribeResult(
            name = "result",
            description =
                    "JSON: constituents, each with name, major and minor (m/s), inclination (degrees anticlockwise from"
                            + " east) and phase (Greenwich lag for UTC), their errors (95% half-widths), bearing, and the east and"
                            + " north amplitudes and phases; mean; principalAxis; bins; directions; warnings. Several stations come"
                            + " as a list, stations. Or CSV, a row for each station, which FitModel takes as currents.")
    public CurrentConstants execute(
            RecordInputs input,
            Columns columns,
            Meaning meaning,
            Selection selection,
            @DescribeParameter(
                            name = "constituents",
                            defaultValue = "auto",
                            description = "The constituents to fit, or auto, as in AnalyzeSeries.")
                    String constituents,
            @DescribeParameter(
                            name = "infer",
                            defaultValue = "auto",
                            description =
                                    "How to infer waves, as in AnalyzeSeries. A ratio and lag hold for both east and north.")
                    String infer,
            @DescribeParameter(
                            name = "robust",
                            defaultValue = "false",
                            description = "Gives less weight to currents far from the fit, and none to outliers.")
                    Boolean robust,
            Access access,
            Progress progress) {
        CurrentAnalysis analysis = new CurrentAnalysis(
                WaveChoice.parse(constituents, infer), robust, selection.oneBin(), selection.times());
        List<CurrentRecord> records =
                meaning.placed(selection.among(read(input, columns, meaning, access, progress.part(0, 0.3))));
        List<CurrentReport> reports = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (int i = 0; i < records.size(); i++) {
            try {
                reports.add(analysis.of(
                        records.get(i),
                        progress.part(0.3, 1).part((double) i / records.size(), (i + 1.0) / records.size())));
            } catch (InputException e) {
                skipped.add(records.get(i).name() + ": " + e.getMessage());
            }
        }
        if (reports.isEmpty()) {
            throw new InputException(skipped.get(0));
        }
        return new CurrentConstants(reports, skipped, meaning.level());
    }

    private static List<CurrentRecord> read(
            RecordInputs input, Columns columns, Meaning meaning, Access access, Progress progress) {
        ReadOptions options =
                input.options(input.timeZone(), columns.byInput(), null, false, false, Conventions.UNKNOWN);
        CurrentOptions said = new CurrentOptions(
                ReadOptions.value("units", meaning.units(), SpeedUnit::parse),
                meaning.directions(),
                meaning.declination());
        GisTables gis = ObservationInputs.gis(options, progress);
        InputFiles files = input.files(access, progress);
        try (Observations in = files == null
                ? Observations.open(input.featureTable(gis), options, gis, progress)
                : Observations.openCurrents(files, options, gis, progress)) {
            return in.currents(said);
        }
    }

    /** The columns or variables, where their names do not tell. */
    record Columns(
            @DescribeParameter(
                    name = "eastColumn",
                    min = 0,
                    description = "The name or number of the eastward current's column or variable.")
            @Nullable
            String eastColumn,

            @DescribeParameter(name = "northColumn", min = 0, description = "The same for the northward current.")
            @Nullable
            String northColumn,

            @DescribeParameter(
                    name = "speedColumn",
                    min = 0,
                    description = "The same for the speed, in place of east and north.")
            @Nullable
            String speedColumn,

            @DescribeParameter(
                    name = "directionColumn",
                    min = 0,
                    description = "The same for the direction, in degrees clockwise from north.")
            @Nullable
            String directionColumn,

            @DescribeParameter(
                    name = "binColumn",
                    min = 0,
                    description =
                            "The same for the column of a table that tells a profiler's bins apart; none for a single meter.")
            @Nullable
            String binColumn) {

        Map<String, @Nullable String> byInput() {
            Map<String, @Nullable String> names = new HashMap<>();
            names.put("eastColumn", eastColumn);
            names.put("northColumn", northColumn);
            names.put("speedColumn", speedColumn);
            names.put("directionColumn", directionColumn);
            names.put("binColumn", binColumn);
            return names;
        }
    }

    /** What the files leave unsaid of their currents. */
    record Meaning(
            @DescribeParameter(
                    name = "units",
                    min = 0,
                    description = "The unit of speeds that state none: m/s, cm/s, mm/s, knots, ft/s or km/h.")
            @Nullable
            String units,

            @DescribeParameter(
                    name = "directions",
                    min = 0,
                    description =
                            "Whether directions are those toward which the water flows, or from which it comes; by default as the file says, or else toward.")
            CurrentOptions.@Nullable Sense directions,

            @DescribeParameter(
                    name = "declination",
                    min = 0,
                    minValue = -180,
                    maxValue = 180,
                    description =
                            "Degrees by which the north of the directions or axes lies east of true north, as magnetic north does; 0 says that it is true.")
            @Nullable
            Double declination,

            @DescribeParameter(
                    name = "position",
                    min = 0,
                    description = "lon,lat in degrees: the place of a single station whose file states none.")
            @Nullable
            String position,

            @DescribeParameter(
                    name = "level",
                    min = 0,
                    description =
                            "What the CSV's column level says that the currents stand for; by default mean for a profiler's mean, and otherwise nothing.")
            @Nullable
            CurrentLevel level) {

        List<CurrentRecord> placed(List<CurrentRecord> records) {
            double[] place = ReadOptions.value("position", position, text -> Arrays.stream(text.split(",", -1))
                    .mapToDouble(Numbers.plain()::angle)
                    .toArray());
            if (place == null) {
                return records;
            } else if (place.length != 2 || !Collector.isPossiblePlace(place[0], place[1])) {
                throw new InputException(
                        "position: '" + position + "' is not a longitude and a latitude, such as -70.57,42.52.");
            } else if (records.size() > 1 || !Double.isNaN(records.get(0).lat())) {
                throw new InputException("position is for a single station whose file states none.");
            }
            records.get(0).placeAt(Angles.wrap180(place[0]), place[1]);
            return records;
        }
    }

    /** Which of the readings to take. */
    record Selection(
            @DescribeParameter(
                    name = "bin",
                    defaultValue = "mean",
                    description =
                            "The one bin of a profiler to analyse, as the report's bins list it; or mean, for the mean over their depths.")
            String bin,

            @DescribeParameter(
                    name = "station",
                    min = 0,
                    description = "Takes only this station, when the files hold several.")
            @Nullable
            String station,

            @DescribeParameter(
                    name = "start",
                    min = 0,
                    description = "Takes only the readings from this time (ISO 8601, UTC).")
            @Nullable
            Instant start,

            @DescribeParameter(name = "end", min = 0, description = "Takes only the readings up to this time.")
            @Nullable
            Instant end,

            @DescribeParameter(
                    name = "exclude",
                    min = 0,
                    description =
                            "Periods, days or times to leave out, separated by commas: 2024-03-10T06:00Z/2024-03-17,2024-04-01.")
            @Nullable
            String exclude) {

        @Nullable
        Double oneBin() {
            return bin.strip().equalsIgnoreCase("mean") ? null : ReadOptions.value("bin", bin, Numbers.plain()::parse);
        }

        DoublePredicate times() {
            double from = start == null ? Double.NEGATIVE_INFINITY : Times.seconds(start);
            double to = end == null ? Double.POSITIVE_INFINITY : Times.seconds(end);
            Corrections periods = Corrections.parse(null, null, null, exclude);
            return time -> time >= from && time <= to && !periods.excludes(time);
        }

        List<CurrentRecord> among(List<CurrentRecord> records) {
            List<CurrentRecord> chosen = records.stream()
                    .filter(record -> station == null || record.name().equalsIgnoreCase(station.strip()))
                    .toList();
            if (chosen.isEmpty()) {
                throw new InputException("station: no readings are from '" + station + "'. They are from "
                        + Contents.some(
                                records.stream().map(CurrentRecord::name).toList()) + ".");
            }
            return chosen;
        }
    }
}
