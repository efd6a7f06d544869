package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WithheldGaugesTest {
    /** M2 is 1 m everywhere but at one gauge, which has 1.3 m: a fit that saw that gauge would miss it by less. */
    @Test
    void everyGaugeIsJudgedOnceByAFitThatDidNotSeeIt(@TempDir Path home) throws IOException {
        List<String> rows = IntStream.range(0, 10)
                .mapToObj(i ->
                        "g" + i + "," + (-30 + i % 4 * 0.2) + "," + (20 + i * 0.1) + "," + (i == 7 ? 1.3 : 1) + ",40")
                .toList();
        PrintStream log = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        GaugeTable gauges = new GaugeTable("name,lon,lat,M2_amplitude,M2_phase", rows);

        String table = new WithheldGauges(new CommandRunner(home, log), gauges, "M2", log).table("refined");

        assertThat(table).containsPattern("refined +M2 +10 +\\S+ +\\S+ +(29\\.9|30\\.[01])\\R");
    }
}
