package org.cotidal.processes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cotidal.engine.InputException;

/** Counts the points or rows of a prediction that took the tide of the nearest sea, or found none, and says so. */
final class SeaTally {
    private static final String CAUSE =
            " on land, or where the model's observations support no estimate, with no sea within maxSeaDistance.";

    private final String noun;
    private final String quantity;
    private long all;
    private long dry;
    private long moved;
    private double farthest;

    /** {@code noun} is what one is called, and {@code quantity} is tide or current. */
    SeaTally(String noun, String quantity) {
        this.quantity = quantity;
        this.noun = noun;
    }

    /** Counts one whose tide came from so many metres away; NaN if it has none. */
    void add(double distance) {
        all++;
        if (Double.isNaN(distance)) {
            dry++;
        } else if (distance > 0) {
            moved++;
            farthest = Math.max(farthest, distance);
        }
    }

    /** The warnings; if none had a tide, the request is refused. */
    List<String> warnings() {
        if (dry == all) {
            throw new InputException("The model has no " + quantity + " at "
                    + (dry == 1 ? "this " + noun + ": it lies" : "these " + noun + "s: they lie") + CAUSE);
        }
        List<String> warnings = new ArrayList<>();
        if (dry > 0) {
            warnings.add("No " + quantity + " at " + dry + " of the " + noun + "s," + CAUSE);
        }
        if (moved > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%s the %s of the model's nearest sea, %s%.1f km away.",
                    all == 1 ? "This " + noun + " takes" : moved + " of the " + noun + "s took",
                    quantity,
                    farthest < 100 ? "under " : moved == 1 ? "" : "up to ",
                    Math.max(100, farthest) / 1000));
        }
        return warnings;
    }
}
