package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.prediction.Predictor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files in users' layouts that all hold one known tide: each height that is read must lie on it. */
class CasesTest {
    private static final Map<String, Harmonic> WAVES = Map.of(
            "M2", Harmonic.polar(1, 100, 0),
            "S2", Harmonic.polar(0.3, 140, 0),
            "K1", Harmonic.polar(0.2, 200, 0),
            "O1", Harmonic.polar(0.15, 180, 0));

    static Path path(String name) {
        try {
            return Path.of(Objects.requireNonNull(CasesTest.class.getResource("cases/" + name))
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static double[] tide(Station station, double... times) {
        return new Predictor(times, null, false, false, false)
                .predict(List.of(station), Progress.NONE)
                .get(0)
                .heights();
    }

    private static Station known(double mean) {
        Map<Constituent, Harmonic> constants = new HashMap<>();
        WAVES.forEach((name, wave) -> constants.put(Constituent.named(name), wave));
        return new Station("", Double.NaN, Double.NaN, null, mean, constants);
    }

    /** The tolerance is the files' rounding to a centimetre, and a millimetre; a minute's error would be 9 mm more. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            hours-under-time.csv,     840, 1.5,    table of heights,
            bodc-improbable-flag.txt, 600, 1.5,    BODC NTSLF,
            bodc-null-flags.txt,      810, 1.5,    BODC NTSLF,
            usgs-rdb.rdb,             840, 1.5,    USGS RDB,
            usgs-zone-column.rdb,     840, 1.5,    USGS RDB,
            dart-two-headings.txt,    831, 5001.5, NDBC DART,
            noos-zone.noos,           840, 1.5,    NOOS,
            zrxp.zrx,                 837, 1.5,    ZRXP,
            zone-gmt-bst.txt,         840, 1.5,    table of heights,
            jma-fixed-width.txt,      840, 1.5,    JMA hourly text,
            day-by-hour-matrix.csv,   840, 1.5,    table of heights,
            msq-day-first-digits.txt, 840, 1.5,    table of heights, timeZone=UTC+10
            decimal-years.csv,        840, 1.5,    table of heights,
            kartverket-xml.xml,       840, 1.5,    Kartverket XML,
            ioc-html-table.xls,       840, 1.5,    table of heights,
            pressure-as-metres.csv,   840, 1.5,    table of heights,
            """)
    void everyHeightLiesOnTheTide(String name, int count, double mean, String format, String input) {
        Read read = input == null ? Read.heights(path(name)) : Read.heights(path(name), input);
        assertThat(read.summary().formats()).containsExactly(format);
        assertThat(read.metres())
                .hasSize(count)
                .containsExactly(tide(known(mean), read.column(HeightBatch::time)), within(0.006));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bodc-null-flags.txt",
                "usgs-rdb.rdb",
                "dart-two-headings.txt",
                "noos-zone.noos",
                "zrxp.zrx",
                "zone-gmt-bst.txt",
                "jma-fixed-width.txt",
                "kartverket-xml.xml",
                "ioc-html-table.xls",
                "pressure-as-metres.csv"
            })
    void whatIsStatedIsNotSaidToBeAbsent(String name) {
        assertThat(Read.heights(path(name)).warnings()).doesNotContain("is stated");
    }

    @Test
    void improbableHeightsAreCountedAndCanBeKept() {
        Path file = path("bodc-improbable-flag.txt");
        assertThat(Read.heights(file).summary().dropped()).isEqualTo(Map.of("flagged bad", 240L));
        assertThat(Read.heights(file, "qualityFlags=false").metres()).hasSize(840);
    }

    @Test
    void theScatterOfWavesGivesNoWeightsUnlessAskedAndTheReportSaysWhich() {
        Read plain = Read.heights(path("sigma-weights.txt"));
        assertThat(plain.first().sigma()).isNull();
        assertThat(plain.warnings()).contains("'Sigma' was not used for weights");
        Read weighted = Read.heights(path("sigma-weights.txt"), "sigmaColumn=Sigma");
        assertThat(weighted.first().sigma()).startsWith(0.02);
        assertThat(weighted.warnings()).contains("weighted by 'Sigma'");
    }

    @Test
    void aPressureComesWithAWordOnTheAir() {
        assertThat(Read.heights(path("pressure-as-metres.csv")).warnings())
                .contains("10.05 kPa a metre", "air pressure");
    }

    @Test
    void currentsAreSentToAnalyzeCurrentsEvenWhenNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> Read.heights(path("currents-uv.csv"))).hasMessageContaining("AnalyzeCurrents");
        assertThatThrownBy(() -> Read.text(folder, "time,u,v\\2024-03-13 00:00,0.2,0.1"))
                .hasMessageContaining("AnalyzeCurrents");
        assertThatThrownBy(() -> Read.heights(path("currents-uv.csv"), "heightColumn=u"))
                .hasMessageContaining("AnalyzeCurrents");
    }

    @Test
    void constantsMayHaveAColumnForEachWave() {
        Station station = Read.stations(path("constants-across.csv")).get(0);
        assertThat(tide(station, Times.seconds(Instant.parse("2024-03-01T00:00:00Z")))[0])
                .isCloseTo(0.733, within(0.001));
    }
}
