package org.cotidal.formats.input;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A line of a Fortran program's output, split at blanks. A word that is missing or no number is refused by line. */
public final class Words {
    private static final int LONGEST_QUOTE = 40;

    private final TextInput in;
    private final List<String> words = new ArrayList<>();

    private Words(TextInput in, String line) {
        this.in = in;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || line.charAt(i) <= ' ') {
                if (i > start) {
                    words.add(line.substring(start, i));
                }
                start = i + 1;
            }
        }
    }

    /** The next line that is neither blank nor a comment starting with {@code #}; null after the last. */
    public static @Nullable Words next(TextInput in) {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            Words words = new Words(in, line);
            if (words.size() > 0 && !words.text(0).startsWith("#")) {
                return words;
            }
        }
        return null;
    }

    public int size() {
        return words.size();
    }

    public String text(int index) {
        if (index >= words.size()) {
            throw in.error("the line ends after " + words.size() + " values; it is cut short.");
        }
        return words.get(index);
    }

    /** A finite decimal number, whose exponent may be marked with D. */
    public double number(int index) {
        double value = parse(text(index));
        if (!Double.isFinite(value)) {
            throw in.error(quoted(index) + " is not a number.");
        }
        return value;
    }

    /** The same; NaN if the word is no number. */
    public double numberOrNaN(int index) {
        return parse(text(index));
    }

    /** A whole number that is not negative. */
    public int count(int index) {
        double value = number(index);
        if (value < 0 || value != (int) value) {
            throw in.error(quoted(index) + " is not a whole number from 0 up.");
        }
        return (int) value;
    }

    /** Whether there are at least {@code least} words, and all are numbers. */
    public boolean areNumbers(int least) {
        return words.size() >= least && words.stream().allMatch(word -> Double.isFinite(parse(word)));
    }

    /** A word as a message may show it. */
    public String quoted(int index) {
        String word = text(index);
        return "'" + word.substring(0, Math.min(word.length(), LONGEST_QUOTE)) + "'";
    }

    /** The words, one blank apart. */
    @Override
    public String toString() {
        return String.join(" ", words);
    }

    private static double parse(String word) {
        char last = word.charAt(word.length() - 1);
        if (last != '.' && (last < '0' || last > '9')) {
            return Double.NaN;
        }
        try {
            return Double.parseDouble(word.replace('D', 'e').replace('d', 'e'));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
