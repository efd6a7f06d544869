package org.cotidal.formats.observation.internal.constants;

import java.time.ZoneOffset;
import java.util.regex.Pattern;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.input.Words;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.table.LengthUnit;

/** Rijkswaterstaat's table of components for one station, whose PERD line ends with its zone, in minutes east. */
public final class RijkswaterstaatConstants {
    private static final Pattern START = Pattern.compile("(?ms)^STAT .*^NCOM ");

    /** Degrees an hour; the table gives six decimals. */
    private static final double SPEED_TOLERANCE = 1e-4;

    private RijkswaterstaatConstants() {}

    public static boolean recognizes(String start) {
        return START.matcher(start).find();
    }

    public static Contents.Stations read(InputFile file, ReadOptions options) {
        StationBuilder builder = new StationBuilder();
        builder.agency(Agency.RIJKSWATERSTAAT);
        String station = "";
        double metres = Double.NaN;
        double mean = Double.NaN;
        int left = 0;
        boolean zoned = false;
        try (TextInput text = TextInput.open(file, options.encoding())) {
            for (Words words = Words.next(text); words != null; words = Words.next(text)) {
                switch (words.text(0)) {
                    case "STAT" -> {
                        station = words.text(1);
                        metres = LengthUnit.parse(words.text(4)).metres();
                    }
                    case "PERD" -> {
                        builder.zone(ZoneOffset.ofTotalSeconds(60 * Math.min(words.count(5), 14 * 60)));
                        zoned = true;
                    }
                    case "MIDD" -> mean = metres * words.number(1);
                    case "NCOM" -> left = words.count(1);
                    case "COMP" -> {
                        if (!zoned) {
                            throw text.error("the PERD line, which gives the zone of the phases, is missing.");
                        }
                        add(words, metres, builder, text);
                        left--;
                    }
                    default -> {
                        // Comments, and the kind of analysis.
                    }
                }
            }
            if (left != 0) {
                throw text.error("the COMP lines are not as many as NCOM says. The file is cut short or damaged.");
            }
        }
        builder.finish(station, Double.NaN, Double.NaN, null, mean);
        return builder.build(file.name(), "Rijkswaterstaat components", Contents.Offer.GAUGE.conventions());
    }

    private static void add(Words words, double metres, StationBuilder builder, TextInput text) {
        String name = words.text(5);
        double speed = words.number(2);
        if (Agency.RIJKSWATERSTAAT
                .find(name)
                .filter(wave -> Math.abs(wave.speed() - speed) > SPEED_TOLERANCE)
                .isPresent()) {
            throw text.error(name + " does not have the speed " + speed + ".");
        }
        builder.add(name, metres * words.number(3), words.number(4), Double.NaN);
    }
}
