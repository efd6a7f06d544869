package org.cotidal.styles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

class ChartStyleTest {
    private static final ValueRange OCEAN = new ValueRange(0.02, 0.02, 1.08, 3.8);

    private static List<String> texts(String sld, String element) {
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(sld)));
            NodeList nodes = document.getElementsByTagName(element);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> nodes.item(i).getTextContent())
                    .toList();
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new AssertionError(sld, e);
        }
    }

    @ParameterizedTest
    @EnumSource(Theme.class)
    void aUsersTextStaysText(Theme theme) {
        String text = "<b>\"Côte\" & {{name}} $1 \\ ]]> 🌊";
        ChartStyle style = new ChartStyle(theme, text, text, OCEAN);
        for (String sld : List.of(style.sld(text), style.pointsSld(text, text))) {
            assertThat(texts(sld, "Name")).startsWith(text, text);
            assertThat(texts(sld, "Title")).contains(text);
            assertThat(sld).isASCII();
        }
    }

    @Property(seed = "6", tries = 50)
    void anyTitleGivesWellFormedXmlWithNothingToEvaluate(@ForAll String title) {
        String sld = new ChartStyle(Theme.SST, "${" + title, "m", OCEAN).sld("name");
        assertThat(texts(sld, "Name")).containsOnly("name");
        assertThat(sld).doesNotContain("${");
    }

    @Test
    void amplitudesHaveEvenClassesForTheOceanAndWiderOnesForTheShelves() {
        ChartStyle style = new ChartStyle(Theme.COTIDAL, "M2", "m", OCEAN);
        assertThat(style.scale().levels())
                .containsExactly(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.5, 2.0, 3.0);
        assertThat(texts(style.sld("name"), "Title")).contains("under 0.1 m", "1.5 to 2 m", "over 3 m");
        assertThat(texts(style.sld("name"), "Name"))
                .as("rules named for their upper limits")
                .endsWith("1.5", "2", "3", "1E30");
        assertThat(style.scale().colour(0.3))
                .isEqualTo(style.scale().colour(0.39))
                .isNotEqualTo(style.scale().colour(0.29));
    }

    @ParameterizedTest
    @CsvSource({"0, under 0.002 m, over 0.02 m", "0.013, under 0.01 m, over 0.1 m", "0.2, under 0.2 m, over 2 m"})
    void gaugesHaveRoundClassesAboutTheirTypicalMisfit(double typical, String first, String last) {
        String sld = ChartStyle.gaugesSld("<&>", "M2", typical);
        assertThat(texts(sld, "Name")).startsWith("<&>", "<&>");
        assertThat(texts(sld, "Title")).contains("M2 misfit", first, last, "Down-weighted", "Left out");
    }

    @Test
    void aDivergingScaleIsCentredOnZeroAndThatOfPhaseEndsAsItBegins() {
        List<Double> levels = new ChartStyle(Theme.SST, "SST", "m", new ValueRange(-1.4, -1.4, 0.6, 0.9))
                .scale()
                .levels();
        assertThat(levels).contains(0.0).startsWith(-1.4).endsWith(1.4);
        Scale phase = new ChartStyle(Theme.PHASE, "Phase", "degree", OCEAN).scale();
        assertThat(phase.colour(360)).isEqualTo(phase.colour(0));
    }

    @Property(seed = "6")
    void anyRangeHasAFewRisingLevels(
            @ForAll Theme theme,
            @ForAll @DoubleRange(min = -110, max = 110) double low,
            @ForAll @DoubleRange(min = 0, max = 10) double span,
            @ForAll @IntRange(min = -7, max = 2) int power) {
        double high = low + span * Math.pow(10, power);
        Scale scale = new ChartStyle(theme, "", "m", new ValueRange(low, low, high, high + 1e3)).scale();
        assertThat(scale.levels()).isSorted().doesNotHaveDuplicates().hasSizeBetween(2, 19);
    }

    @Test
    void aLowWaterDatumMirrorsAHighWaterOne() {
        Scale high = new ChartStyle(Theme.DATUM, "HAT", "m", OCEAN).scale();
        Scale low = new ChartStyle(Theme.DATUM, "LAT", "m", new ValueRange(-3.8, -1.08, -0.02, -0.02)).scale();
        assertThat(low.levels()).startsWith(-3.0, -2.0, -1.5, -1.0).endsWith(-0.1);
        assertThat(low.colour(-2.5)).isEqualTo(high.colour(2.5));
    }

    @Test
    void aFlatFieldLiesWithinOneClass() {
        assertThat(new ChartStyle(Theme.MSL, "MSL", "m", new ValueRange(10, 10, 10.000001, 10.000001))
                        .scale()
                        .levels())
                .containsExactly(9.8, 10.2);
    }

    @Test
    void aRangeIgnoresGapsAndOutliers() {
        float[] values = new float[900_000];
        for (int i = 0; i < values.length; i++) {
            values[i] = i % 3 == 0 ? Float.NaN : (float) i / values.length;
        }
        values[1] = 500;
        ValueRange range = ValueRange.of(values);
        assertThat(range.low()).isBetween(0.019, 0.021);
        assertThat(range.high()).isBetween(0.979, 0.981);
        assertThat(range.greatest()).isEqualTo(500);
        assertThat(ValueRange.of(new float[] {Float.NaN})).isEqualTo(new ValueRange(0, 0, 1, 1));
    }
}
