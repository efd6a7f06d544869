package org.cotidal.formats.gravity;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.input.Words;

/**
 * The keywords before {@code end_of_head}. Free text may stand among them, and all before {@code begin_of_head} is.
 *
 * @param intervals whether terms that vary with time each carry an interval of validity, as in version 2.0
 */
record IcgemHeader(
        String name,
        double gm,
        double radius,
        int degree,
        TideSystem tideSystem,
        boolean normalised,
        boolean intervals) {
    private static final int LONGEST = 5000;

    static IcgemHeader read(InputFile file, TextInput in) {
        Map<String, Words> keys = new HashMap<>();
        for (Words words = Words.next(in); words != null && in.lineNumber() < LONGEST; words = Words.next(in)) {
            String key = words.text(0).toLowerCase(Locale.ROOT);
            if (key.startsWith("end_of_head")) {
                return of(file, keys);
            } else if (key.startsWith("begin_of_head")) {
                keys.clear();
            } else if (words.size() > 1) {
                keys.put(key.endsWith("gravity_constant") ? "earth_gravity_constant" : key, words);
            }
        }
        throw file.error("this is not a gravity model. It has no end_of_head line, as an ICGEM file has, and does not"
                + " start with the numbers n m C S, as NGA's files do.");
    }

    private static IcgemHeader of(InputFile file, Map<String, Words> keys) {
        String product = text(keys, "product_type", "gravity_field");
        if (!product.equalsIgnoreCase("gravity_field")) {
            throw file.error("its product_type is not gravity_field.");
        }
        double gm = number(file, keys, "earth_gravity_constant");
        double radius = number(file, keys, "radius");
        if (Math.abs(gm / 3.986e14 - 1) > 1e-3 || Math.abs(radius / 6.378e6 - 1) > 2e-3) {
            throw file.error("its GM and radius, " + gm + " and " + radius + ", are not the Earth's in m3/s2 and m.");
        }
        double degree = number(file, keys, "max_degree");
        if (degree < 0 || degree != (int) degree) {
            throw file.error("its max_degree is not a whole number from 0 up.");
        }
        String norm = text(keys, "norm", "fully_normalized").toLowerCase(Locale.ROOT);
        if (!norm.matches("(fully_|un)normali[sz]ed")) {
            throw file.error("its norm is neither fully_normalized nor unnormalized.");
        }
        return new IcgemHeader(
                text(keys, "modelname", file.fileName()),
                gm,
                radius,
                (int) degree,
                tideSystem(text(keys, "tide_system", "unknown")),
                norm.startsWith("fully"),
                text(keys, "format", "").toLowerCase(Locale.ROOT).startsWith("icgem2"));
    }

    private static TideSystem tideSystem(String text) {
        return switch (text.toLowerCase(Locale.ROOT).replace('-', '_')) {
            case "tide_free" -> TideSystem.FREE;
            case "zero_tide" -> TideSystem.ZERO;
            case "mean_tide" -> TideSystem.MEAN;
            default -> TideSystem.UNKNOWN;
        };
    }

    private static String text(Map<String, Words> keys, String key, String standard) {
        Words words = keys.get(key);
        return words == null ? standard : words.text(1);
    }

    private static double number(InputFile file, Map<String, Words> keys, String key) {
        Words words = keys.get(key);
        if (words == null) {
            throw file.error("its header lacks " + key + ".");
        }
        try {
            return words.number(1);
        } catch (InputException e) {
            throw new InputException(file.name() + ": its " + key + ", " + words.quoted(1) + ", is not a number.", e);
        }
    }
}
