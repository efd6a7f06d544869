package org.cotidal.formats.internal.vector;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Makes the names of columns differ. An empty one becomes such as {@code column3}, and a taken one {@code tide_2}. */
public final class Names {
    /** Anything but letters, digits and underscores; and the three letters of Latin-1 that XML does not count as such. */
    private static final String NOT_XML = "(?:[^\\p{L}\\d_]|[ªµº])+";

    private Names() {}

    /** For CSV and JSON, where case counts. */
    public static List<String> distinct(List<String> names) {
        return distinct(names, new HashSet<>(), Integer.MAX_VALUE);
    }

    /** For a database, where it does not. */
    public static List<String> distinctInAnyCase(List<String> names) {
        return shortened(names, Integer.MAX_VALUE);
    }

    /** A name that GML and styles can hold: {@code Depth (m)} becomes {@code Depth_m}, and {@code 2N2} {@code _2N2}. */
    public static String forXml(String name) {
        return name.replaceAll("^" + NOT_XML + "|" + NOT_XML + "$", "")
                .replaceAll(NOT_XML, "_")
                .replaceFirst("^(?=\\d|$)", "_");
    }

    /** The same, cut to so many bytes of UTF-8. */
    static List<String> shortened(List<String> names, int bytes) {
        return distinct(names, new TreeSet<>(String.CASE_INSENSITIVE_ORDER), bytes);
    }

    private static List<String> distinct(List<String> names, Set<String> taken, int bytes) {
        List<String> result = new ArrayList<>();
        for (String name : names) {
            String stem = name.isEmpty() ? "column" + (result.size() + 1) : name;
            String free = cut(stem, bytes);
            for (int number = 2; !taken.add(free); number++) {
                free = cut(stem, bytes - ("_" + number).length()) + "_" + number;
            }
            result.add(free);
        }
        return result;
    }

    private static String cut(String name, int bytes) {
        if (name.length() < bytes / 4) {
            return name;
        }
        // The encoder stops before a character that does not fit.
        CharBuffer text = CharBuffer.wrap(name);
        StandardCharsets.UTF_8.newEncoder().encode(text, ByteBuffer.allocate(bytes), true);
        return name.substring(0, text.position());
    }
}
