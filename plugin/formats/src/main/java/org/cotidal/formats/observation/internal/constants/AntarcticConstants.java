package org.cotidal.formats.observation.internal.constants;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.table.Numbers;

/**
 * The Antarctic Tide Gauge Database (King and Padman 2005): nine lines for each station, of which the fifth has its
 * position and the last two the amplitudes in centimetres and Greenwich phase lags of eight waves.
 */
public final class AntarcticConstants {
    private static final List<String> WAVES = List.of("Q1", "O1", "P1", "K1", "N2", "M2", "S2", "K2");
    private static final int LINES = 9;

    private AntarcticConstants() {}

    public static boolean recognizes(String start) {
        return start.startsWith("%") && start.contains("accession number") && start.contains(String.join(",", WAVES));
    }

    public static Contents.Stations read(InputFile file, ReadOptions options) {
        StationBuilder builder = new StationBuilder();
        try (TextInput text = TextInput.open(file, options.encoding())) {
            List<String> block = new ArrayList<>();
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                if (block.isEmpty() && (line.isBlank() || line.startsWith("%"))) {
                    continue;
                }
                block.add(line.strip());
                if (block.size() == LINES) {
                    try {
                        station(block, builder);
                    } catch (InputException e) {
                        throw text.error("in the station that ends here, " + e.getMessage());
                    }
                    block.clear();
                }
            }
            if (!block.isEmpty() || text.endedInMidLine()) {
                throw text.error("the last station's lines are cut short.");
            }
        }
        return builder.build(file.name(), "Antarctic Tide Gauge Database", Contents.Offer.GAUGE.conventions());
    }

    private static void station(List<String> lines, StationBuilder builder) {
        double[] place = numbers(lines.get(4), 2);
        double[] amplitudes = numbers(lines.get(7), WAVES.size());
        double[] phases = numbers(lines.get(8), WAVES.size());
        for (int i = 0; i < WAVES.size(); i++) {
            builder.add(WAVES.get(i), amplitudes[i] / 100, phases[i], Double.NaN);
        }
        builder.finish(lines.get(1), place[1], place[0], null, Double.NaN);
    }

    /** The numbers before any remark in brackets. */
    private static double[] numbers(String line, int count) {
        double[] values = Pattern.compile("[\\s,]+")
                .splitAsStream(line.replaceFirst("\\(.*", ""))
                .mapToDouble(Numbers.plain()::parse)
                .toArray();
        if (values.length != count) {
            throw new InputException("a line has " + values.length + " numbers where " + count + " belong.");
        }
        return values;
    }
}
