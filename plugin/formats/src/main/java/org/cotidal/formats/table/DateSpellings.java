package org.cotidal.formats.table;

import java.time.Year;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the rarer spellings of a date and time in the usual order, with marks between the parts. */
final class DateSpellings {
    private static final String CLOCK = "(\\d\\d?:\\d\\d(?::\\d\\d)?)";

    private record Rule(Pattern spelling, String usual) {
        Rule(String spelling, String usual) {
            this(Pattern.compile(spelling), usual);
        }
    }

    private static final List<Rule> RULES = List.of(
            // 31Jan2024 12:00
            new Rule("(\\d\\d?)([A-Za-z]{3})(\\d{4})([ :].*|)", "$1-$2-$3$4"),
            // Wed Jan 31 12:00:00 UTC 2024
            new Rule("[A-Z][a-z]{2} ([A-Z][a-z]{2}) +(\\d\\d?) " + CLOCK + "( [A-Z]{3,4}|) (\\d{4})", "$2-$1-$5 $3$4"),
            // 12:00 31/01/2024
            new Rule(CLOCK + ",? (\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4})", "$2 $1"),
            // The halves of the day in Chinese, Japanese and Korean, which come before the time.
            new Rule("(\\S+) (?:上午|午前|오전) ?" + CLOCK, "$1 $2 AM"),
            new Rule("(\\S+) (?:下午|午後|오후) ?" + CLOCK, "$1 $2 PM"));

    /** A year and a day of it: ISO 8601's 2024-061, or 2024/061 12:00, or 2024:061:12:00. */
    private static final Pattern ORDINAL = Pattern.compile("((?:1[789]|2[01])\\d\\d)[-/:](\\d{3})([T :].*|)");

    private DateSpellings() {}

    /** The text itself, if it is in none of those spellings. */
    static String usual(String text) {
        Matcher ordinal = ORDINAL.matcher(text);
        if (ordinal.matches()) {
            Year year = Year.parse(ordinal.group(1));
            int day = Integer.parseInt(ordinal.group(2));
            return day < 1 || day > year.length() ? text : year.atDay(day) + ordinal.group(3);
        }
        for (Rule rule : RULES) {
            Matcher found = rule.spelling.matcher(text);
            if (found.matches()) {
                return found.replaceFirst(rule.usual);
            }
        }
        return text;
    }
}
