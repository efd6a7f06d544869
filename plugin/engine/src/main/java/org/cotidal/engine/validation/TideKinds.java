package org.cotidal.engine.validation;

import java.util.EnumSet;
import java.util.List;
import org.cotidal.engine.datum.TideKind;

/** The warning for comparing an ocean tide with a geocentric one. */
final class TideKinds {
    private TideKinds() {}

    /** One sentence, or none unless one is the ocean tide and the other the geocentric. */
    static List<String> warnings(TideKind model, TideKind other) {
        return !EnumSet.of(model, other).equals(EnumSet.of(TideKind.OCEAN, TideKind.GEOCENTRIC))
                ? List.of()
                : List.of("The model holds the " + model + " tide and is compared with the " + other + " tide, so the"
                        + " differences include the load tide: some 5 % of each wave, and a few centimetres at most."
                        + " Give globalModel to allow for it.");
    }
}
