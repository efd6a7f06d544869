package org.cotidal.formats.observation.internal.table;

import java.util.regex.Pattern;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.internal.Spellings;

/** What some words say that a column of numbers measures: its heading, or a parameter's name or code beside it. */
enum Quantity {
    /** A water level, or nothing that can be told. */
    LEVEL,
    /** A distance down to the water, which falls as the water rises. */
    DOWNWARD,
    CURRENT,
    OTHER;

    private static final Pattern DOWNWARD_KEY = Spellings.pattern("downward");
    private static final Pattern DOWNWARD_WORDS =
            Pattern.compile("(?i)(?<![a-z])" + Spellings.of("downward.words") + "(?![a-z])");
    private static final Pattern CURRENT_KEY = Spellings.pattern("current");
    private static final Pattern OTHER_PART = Spellings.pattern("other.part");
    private static final Pattern LEVEL_WORDS = Pattern.compile("(?iu)" + Spellings.of("level.words"));

    static Quantity of(String words) {
        String key = Heading.of(words).key();
        if (DOWNWARD_KEY.matcher(key).matches() || DOWNWARD_WORDS.matcher(words).find()) {
            return DOWNWARD;
        } else if (LEVEL_WORDS.matcher(words).find()) {
            // "Water level, corrected for temperature"
            return LEVEL;
        }
        return CURRENT_KEY.matcher(key).matches()
                ? CURRENT
                : OTHER_PART.matcher(key).find() ? OTHER : LEVEL;
    }
}
