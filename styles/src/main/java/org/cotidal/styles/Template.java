package org.cotidal.styles;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills the <code>{{name}}</code> gaps of an SLD resource, in one pass, so that no value is taken for a gap. */
final class Template {
    private static final Pattern GAP = Pattern.compile("\\{\\{(\\w+)}}");

    private Template() {}

    /** The values are XML already. A gap that starts a line indents every line of its value. */
    static String fill(String resource, Map<String, String> values) {
        String text = read(resource);
        return GAP.matcher(text).replaceAll(gap -> {
            String value = Objects.requireNonNull(values.get(gap.group(1)), gap.group());
            String before = text.substring(text.lastIndexOf('\n', gap.start()) + 1, gap.start());
            return Matcher.quoteReplacement(before.isBlank() ? value.strip().replace("\n", "\n" + before) : value);
        });
    }

    /**
     * Any text as the ASCII content of an element or attribute. What XML cannot hold becomes a space, and <code>${
     * </code> is parted, because GeoServer would run what follows it in a label as an expression.
     */
    static String escape(String text) {
        StringBuilder xml = new StringBuilder();
        text.replace("${", "$ {").codePoints().forEach(c -> {
            if (c < ' ' || c == 0xFFFE || c == 0xFFFF || Character.getType(c) == Character.SURROGATE) {
                xml.append(' ');
            } else if (c > '~' || "<>&\"'".indexOf(c) >= 0) {
                xml.append("&#").append(c).append(';');
            } else {
                xml.append((char) c);
            }
        });
        return xml.toString();
    }

    private static String read(String resource) {
        try (InputStream in = Objects.requireNonNull(Template.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
