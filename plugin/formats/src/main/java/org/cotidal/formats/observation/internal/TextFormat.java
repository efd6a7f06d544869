package org.cotidal.formats.observation.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.observation.ReadOptions;

/**
 * A format of text, known by how its files begin.
 *
 * @param recognizes is given the {@link #start} of every file, so it should be quick to say no
 * @param <T> what a file becomes
 */
public record TextFormat<T>(Predicate<String> recognizes, BiFunction<InputFile, ReadOptions, T> reader) {
    private static final int START = 1 << 13;

    /** The first few thousand characters of a file, with line feeds and plain blanks. */
    public static String start(InputFile file, ReadOptions options) {
        try (TextInput text = TextInput.open(file, options.encoding())) {
            Reader rest = text.rest();
            char[] start = new char[START];
            int count = 0;
            for (int more = 0; more >= 0 && count < START; count += Math.max(0, more)) {
                more = rest.read(start, count, START - count);
            }
            return new String(start, 0, count)
                    .replace("\r\n", "\n")
                    .replace('\r', '\n')
                    .replace('\u00A0', ' ');
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** The file as the first of the {@code formats} that recognises it reads it. */
    public static <T> Optional<T> read(List<TextFormat<T>> formats, String start, InputFile file, ReadOptions options) {
        for (TextFormat<T> format : formats) {
            if (format.recognizes().test(start)) {
                return Optional.of(format.reader().apply(file, options));
            }
        }
        return Optional.empty();
    }
}
