package org.cotidal.styles;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cotidal.styles.internal.CurrentKey;

/**
 * A theme fitted to one layer, and its SLD 1.0 text. Names, titles and units may be any text.
 *
 * @param title heads the legend, so keep it short: "M2 amplitude"
 * @param unit as a band gives it: {@code m}, {@code degree}, or {@code 1} for none
 * @param range of the values that are coloured: for a co-tidal chart, the amplitudes
 */
public record ChartStyle(Theme theme, String title, String unit, ValueRange range) {
    /** Beyond any value: where a colour map's open classes end. */
    private static final String FAR = "1E30";

    public Scale scale() {
        return theme.scale(range);
    }

    /** The style of a grid laid out as {@code Grid} does: phase in band 2, a wave's error in band 5, else band 1. */
    public String sld(String name) {
        return sld(name, theme == Theme.PHASE ? 2 : theme == Theme.STANDARD_ERROR ? 5 : 1);
    }

    /** The style of one band of a grid. A co-tidal chart and a phase need a wave's bands in {@code Grid}'s order. */
    public String sld(String name, int band) {
        Map<String, String> values = common(name);
        Scale scale = scale();
        values.put(
                "band", theme == Theme.PHASE ? "phase" : theme == Theme.COTIDAL ? "amplitude" : Integer.toString(band));
        values.put("type", scale.isStepped() ? "intervals" : "ramp");
        values.put("entries", entries());
        // A colour map's legend cannot show lines, so the co-tidal chart has one of swatches.
        values.put("inclusion", theme == Theme.COTIDAL || !theme.marks().isEmpty() ? "mapOnly" : "normal");
        values.put("colours", Template.fill("colours.xml", values));
        values.put("legend", swatches());
        values.put("zoomedIn", Template.fill("zoomed-in.xml", Map.of()));
        values.put("levels", scale.levels().stream().map(Scale::text).collect(Collectors.joining(",")));
        // A plain space would be trimmed from a label.
        values.put("suffix", Template.escape(unitSuffix().replace(' ', '\u00a0')));
        if (!theme.marks().isEmpty()) {
            return currents(values);
        }
        return Template.fill(
                theme == Theme.COTIDAL ? "cotidal.sld" : theme.isContoured() ? "contours.sld" : "colours.sld", values);
    }

    /** The speed at which arrows and ellipses reach their full size: the first level above the bulk of the values. */
    public double fullSpeed() {
        List<Double> levels = scale().levels();
        return levels.stream()
                .filter(level -> level >= range.high())
                .findFirst()
                .orElse(levels.get(levels.size() - 1));
    }

    private String currents(Map<String, String> values) {
        boolean bare = theme == Theme.ARROWS || theme == Theme.ELLIPSES;

        StringBuilder marks = new StringBuilder();
        for (CurrentKey key : theme.marks()) {
            Map<String, String> own = Map.of(
                    "kind", key.toString(), "label", key.label(), "colour", hex(key.colour()), "lines", key.lines());

            marks.append(Template.fill("current-mark.xml", own));
        }
        if (bare) {
            values.put("colours", "");
        }
        values.putAll(Map.of(
                "legend",
                bare ? heading(title) : swatches(),
                "marks",
                marks.toString(),
                "full",
                Scale.text(fullSpeed())));
        return Template.fill("currents.sld", values);
    }

    /** The style of points, coloured by a numeric attribute such as {@code M2_amplitude}. */
    public String pointsSld(String name, String attribute) {
        Scale scale = scale();
        List<Double> levels = scale.levels();
        Map<String, String> values = common(name);
        StringBuilder rules = new StringBuilder();
        for (int i = 0; i <= levels.size(); i++) {
            String from = i == 0 ? "-" + FAR : Scale.text(levels.get(i - 1));
            String to = i == levels.size() ? FAR : Scale.text(levels.get(i));
            double inside = i == 0
                    ? Double.NEGATIVE_INFINITY
                    : (levels.get(i - 1) + levels.get(Math.min(i, levels.size() - 1))) / 2;
            if (theme != Theme.PHASE || (i > 0 && i < levels.size())) {
                rules.append(Template.fill(
                        "point-class.xml",
                        Map.of(
                                "label", Template.escape(classLabel(levels, i)),
                                "attribute", Template.escape(attribute),
                                "from", from,
                                "to", to,
                                "colour", hex(scale.colour(inside)))));
            }
        }
        values.put("legend", heading(title));
        values.put("attribute", Template.escape(attribute));
        values.put("classes", rules.toString());
        return Template.fill("points.sld", values);
    }

    /** The style of polygons of land. */
    public static String landSld(String name) {
        return Template.fill("land.sld", Map.of("name", Template.escape(name)));
    }

    /**
     * The style of a model's gauges, which have the attributes {@code name}, {@code use} and {@code misfit}.
     *
     * @param wave the one whose misfit that is
     * @param typical the median misfit, in metres
     */
    public static String gaugesSld(String name, String wave, double typical) {
        return new GaugeStyle(wave, typical).sld(name);
    }

    /** What follows a number: " m", a degree sign, or nothing. */
    public String unitSuffix() {
        return switch (unit) {
            case "", "1" -> "";
            case "degree" -> "°";
            default -> " " + unit;
        };
    }

    private Map<String, String> common(String name) {
        Map<String, String> values = new HashMap<>();
        values.put("name", Template.escape(name));
        values.put("title", Template.escape(title));
        return values;
    }

    private String entries() {
        Scale scale = scale();
        List<Double> levels = scale.levels();
        return IntStream.range(0, scale.colours().size())
                .mapToObj(i -> String.format(
                        "<ColorMapEntry color=\"%s\" quantity=\"%s\" label=\"%s\"/>",
                        hex(scale.colours().get(i)),
                        limit(levels, i),
                        Template.escape(
                                scale.isStepped() ? classLabel(levels, i) : Scale.text(levels.get(i)) + unitSuffix())))
                .collect(Collectors.joining("\n"));
    }

    private String swatches() {
        Scale scale = scale();
        StringBuilder rules = new StringBuilder(heading(title));
        if (theme == Theme.WAVE_CURRENT) {
            rules.append(heading("Greatest speed:"));
        } else if (theme == Theme.COTIDAL && !title.toLowerCase(Locale.ROOT).contains("amplitude")) {
            rules.append(heading("Amplitude:"));
        }
        for (int i = 0; i < scale.colours().size(); i++) {
            rules.append(swatch(
                    classLabel(scale.levels(), i),
                    limit(scale.levels(), i),
                    scale.colours().get(i),
                    1));
        }
        return rules.toString();
    }

    static String heading(String text) {
        return swatch(text, "heading", 0xffffff, 0);
    }

    /** Where a class ends, or on a blended scale where its colour stands. */
    private static String limit(List<Double> levels, int index) {
        return index < levels.size() ? Scale.text(levels.get(index)) : FAR;
    }

    /** The rule is named for its class's upper limit, so that a client can draw a scale without reading the label. */
    private static String swatch(String label, String limit, int colour, int opacity) {
        return Template.fill(
                "swatch.xml",
                Map.of(
                        "label",
                        Template.escape(label),
                        "limit",
                        limit,
                        "colour",
                        hex(colour),
                        "opacity",
                        Integer.toString(opacity)));
    }

    private String classLabel(List<Double> levels, int index) {
        String label = classLabel(levels, index, unitSuffix());
        return theme.classNames().isEmpty()
                ? label
                : label + ": " + theme.classNames().get(index);
    }

    static String classLabel(List<Double> levels, int index, String suffix) {
        if (index == 0) {
            return "under " + Scale.text(levels.get(0)) + suffix;
        }
        String from = Scale.text(levels.get(index - 1));
        return (index == levels.size() ? "over " + from : from + " to " + Scale.text(levels.get(index))) + suffix;
    }

    static String hex(int colour) {
        return String.format(Locale.ROOT, "#%06x", colour);
    }
}
