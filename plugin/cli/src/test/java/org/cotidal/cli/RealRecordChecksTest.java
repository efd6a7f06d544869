package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.SeriesAnalysis;
import org.cotidal.engine.analysis.SeriesReport;
import org.cotidal.engine.analysis.SeriesRequest;
import org.cotidal.engine.analysis.WaveChoice;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Corrections;
import org.cotidal.engine.quality.Finding;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The checks do no harm to records that their agencies have verified. */
@Tag(SharedData.TAG)
class RealRecordChecksTest {
    /** The checks fit every wave whatever is asked for, so one wave saves the time of a second fit. */
    private static final SeriesRequest CORRECTING = new SeriesRequest(
            null,
            null,
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            WaveChoice.parse("M2", "none"),
            false,
            true,
            false,
            false,
            Checks.CORRECT,
            Corrections.NONE,
            null);

    /** Each of 39 gauges gives its 12 months, 6 pairs of months, 4 quarters and its year. */
    @Test
    void piecesOfNoaasGaugesRaiseAtMostFiveFindingsAndNoneIsCorrected() throws IOException {
        List<String[]> rows = Files.readAllLines(SharedData.path("gauges/noaa_2023/hourly_2023.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        List<HeightBatch> pieces = new ArrayList<>();
        for (int months : new int[] {1, 2, 3, 12}) {
            for (int piece = 0; piece < 12 / months; piece++) {
                int wanted = piece;
                List<String[]> some = rows.stream()
                        .filter(row -> (Integer.parseInt(row[0].substring(5, 7)) - 1) / months == wanted)
                        .toList();
                IntStream.range(1, rows.get(0).length).forEach(column -> pieces.add(piece(some, column)));
            }
        }
        List<SeriesReport> reports = pieces.parallelStream()
                .map(piece -> SeriesAnalysis.of(
                        HeightSource.of(Conventions.UNKNOWN, List.of(piece)), CORRECTING, Progress.NONE))
                .toList();

        assertThat(reports).hasSize(897);
        assertThat(reports.stream().flatMap(report -> report.findings().stream()))
                .hasSizeLessThanOrEqualTo(5)
                .allMatch(finding -> finding.action() == Finding.Action.REPORTED);
        assertThat(reports.stream().flatMap(report -> report.warnings().stream()))
                .noneMatch(warning -> warning.contains("suddenly"));
        assertThat(reports.subList(897 - 39, 897)).as("the whole years").allMatch(report -> report.findings()
                .isEmpty());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "series/h037a.nc",
                "series/h275a96.dat",
                "series/490-01-JAN-2003_slev.csv",
                "series/broome-62650-aus-bom",
                "series/VLISSGN_obs*.txt",
                "series/CO-OPS_8720218_wl.csv",
                "tuktoyaktuk/tuk_time_elev.dat"
            })
    void correctingChangesNoCleanRecord(String name, @TempDir Path home) {
        String source = SharedData.path("gauges") + "/" + name;
        List<JsonNode> reports = Stream.of("correct", "off")
                .map(checks -> new Terminal(home).json("AnalyzeSeries", "--source", source, "--checks", checks))
                .toList();
        assertThat(reports.get(0)).isEqualTo(reports.get(1));
    }

    private static HeightBatch piece(List<String[]> rows, int column) {
        double[] times = rows.stream()
                .mapToDouble(row -> Times.seconds(Instant.parse(row[0])))
                .toArray();
        double[] heights = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row[column]))
                .toArray();
        double[] nowhere = new double[times.length];
        Arrays.fill(nowhere, Double.NaN);
        return new HeightBatch("", times, nowhere, nowhere, heights, null, null);
    }
}
