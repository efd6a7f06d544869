package org.cotidal.styles;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The style of a model's gauges: a few classes of misfit, each larger and darker than the last. */
final class GaugeStyle {
    private static final int[] ROUND = {1, 2, 5};
    private static final int LEVELS = 4;

    /** Metres. Constants are published to the millimetre, so finer classes would show their rounding. */
    private static final double FINEST = 0.002;

    private static final String UNTESTED =
            "<ogc:PropertyIsNull><ogc:PropertyName>misfit</ogc:PropertyName></ogc:PropertyIsNull>";
    private static final int WHITE = 0xffffff;
    private static final int GREY = 0xaeb4bb;

    /** What a fit made of a gauge, as the attribute {@code use} has it, and the mark for that. */
    private enum Use {
        USED("used", "circle", 0),
        DOWNWEIGHTED("downweighted", "triangle", 4),
        LEFT_OUT("left out", "x", 3);

        private final String text;
        private final String shape;

        /** Pixels, to look as large as a circle. */
        private final int extra;

        Use(String text, String shape, int extra) {
            this.text = text;
            this.shape = shape;
            this.extra = extra;
        }
    }

    private final String title;
    private final Scale scale;

    /** The typical misfit, in metres, falls in the second class. */
    GaugeStyle(String wave, double typical) {
        title = (wave + " misfit").strip();
        int first = 0;
        while (level(first + 1) <= Math.max(FINEST, typical)) {
            first++;
        }
        scale = Scale.stepped(
                IntStream.range(first, first + LEVELS)
                        .mapToObj(GaugeStyle::level)
                        .toList(),
                Ramp.HEAT);
    }

    String sld(String name) {
        StringBuilder rules = new StringBuilder();
        List<Double> levels = scale.levels();
        for (int i = 0; i <= levels.size(); i++) {
            String label = ChartStyle.classLabel(levels, i, " m");
            int colour = scale.colours().get(i);
            rules.append(rule(label, Use.USED, misfitIn(i), colour, 8 + 2 * i, "normal"));
            rules.append(rule(label, Use.DOWNWEIGHTED, misfitIn(i), colour, 8 + 2 * i, "mapOnly"));
        }
        rules.append(rule("Not tested", Use.USED, UNTESTED, GREY, 8, "normal"));
        rules.append(rule("Not tested", Use.DOWNWEIGHTED, UNTESTED, GREY, 8, "mapOnly"));
        rules.append(rule("Down-weighted", Use.DOWNWEIGHTED, "", WHITE, 10, "legendOnly"));
        rules.append(rule("Left out", Use.LEFT_OUT, "", WHITE, 10, "normal"));
        return Template.fill(
                "gauges.sld",
                Map.of(
                        "name", Template.escape(name),
                        "title", Template.escape(title),
                        "heading", ChartStyle.heading(title),
                        "rules", rules.toString()));
    }

    /** 1, 2, 5, 10 and so on, in millimetres from 0, as metres. */
    private static double level(int index) {
        return BigDecimal.valueOf(ROUND[index % ROUND.length])
                .scaleByPowerOfTen(index / ROUND.length - 3)
                .doubleValue();
    }

    private String misfitIn(int index) {
        List<Double> levels = scale.levels();
        return compared("GreaterThanOrEqualTo", index == 0 ? 0 : levels.get(index - 1))
                + (index == levels.size() ? "" : compared("LessThan", levels.get(index)));
    }

    private static String compared(String relation, double level) {
        return "<ogc:PropertyIs" + relation + "><ogc:PropertyName>misfit</ogc:PropertyName><ogc:Literal>"
                + Scale.text(level) + "</ogc:Literal></ogc:PropertyIs" + relation + ">\n";
    }

    private static String rule(String label, Use use, String misfit, int colour, int size, String inclusion) {
        String used = "<ogc:PropertyIsEqualTo><ogc:PropertyName>use</ogc:PropertyName><ogc:Literal>" + use.text
                + "</ogc:Literal></ogc:PropertyIsEqualTo>\n";
        return Template.fill(
                "gauge.xml",
                Map.of(
                        "label",
                        label,
                        "filter",
                        misfit.isEmpty() ? used : "<ogc:And>\n" + used + misfit + "</ogc:And>",
                        "shape",
                        use.shape,
                        "colour",
                        ChartStyle.hex(colour),
                        "size",
                        Integer.toString(size + use.extra),
                        "inclusion",
                        inclusion));
    }
}
