package org.cotidal.engine.quality;

import java.util.Locale;
import org.cotidal.engine.InputException;

/** What is done about the faults of a record. */
public enum Checks {
    /** None is looked for. */
    OFF,

    /** They are named, and every height is analysed as it is. */
    REPORT,

    /** Heights that are certainly bad are left out. Datum steps, clock jumps and changes of unit are named. */
    ON,

    /** The same, and those are taken out, if they are beyond doubt and that makes the fit better. */
    CORRECT;

    /** Reads a name in any case; true and false stand for on and off. */
    public static Checks parse(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "on", "true" -> ON;
            case "off", "false", "none" -> OFF;
            case "report" -> REPORT;
            case "correct" -> CORRECT;
            default -> throw new InputException("checks: '" + text + "' is not one of on, correct, report and off.");
        };
    }
}
