package org.cotidal.formats.exchange;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.Surface;
import org.cotidal.formats.input.InputFile;

/** What the name of a file, and of its folder, says it holds. */
final class FileNames {
    /** GOT joins these to the wave, as in {@code m2load.d}; x marks its extrapolated grids. */
    private static final Pattern JOINED = Pattern.compile("(.+?)(load|sal|x)");

    private static final Pattern LOAD = Pattern.compile("load(ing)?(tides?)?|tideload|radial|sal");

    /** A prime counts only after a wave's species, and before nothing or what GOT joins on. */
    private static final Pattern WORD = Pattern.compile("[a-z0-9]+((?<=\\d)'(load|sal|x)?(?![a-z0-9]))?");

    private FileNames() {}

    /** The first word of a text that names a wave. One with a prime, as in {@code n2'}, is of degree 3. */
    static Optional<Constituent> wave(String text) {
        return words(text)
                .flatMap(word ->
                        Constituent.find(word)
                                .or(() -> joined(word).flatMap(part -> Constituent.find(part.group(1))))
                                .stream())
                .findFirst();
    }

    static Optional<Constituent> wave(InputFile file) {
        return wave(file.fileName());
    }

    /** Whether the file is named for a wave with a prime, known or not. */
    static boolean hasPrime(InputFile file) {
        return words(file.fileName()).anyMatch(word -> word.contains("'"));
    }

    static Optional<Surface> surface(InputFile file) {
        return words(file.fileName())
                .flatMap(word -> Arrays.stream(Surface.values()).filter(surface -> word.matches(spellings(surface))))
                .findFirst();
    }

    /** Such words as {@code mss}, {@code dtu21mss} and {@code egm96}. */
    private static String spellings(Surface surface) {
        return switch (surface) {
            case MSL -> "(.*\\d)?(msl|mss)\\d*";
            case SST -> "(.*\\d)?(sst|mdt)\\d*";
            case GEOID -> "(geoid|egm)\\d*";
        };
    }

    /** Whether the file, or failing a word from it its folder, is named for the load tide or self-attraction. */
    static boolean saysLoad(InputFile file) {
        if (words(file.fileName()).anyMatch(FileNames::isLoad)) {
            return true;
        }
        List<String> parts = List.of(file.name().split("[/\\\\]", -1));
        String folder = parts.size() < 2 ? "" : parts.get(parts.size() - 2);
        return words(folder).anyMatch(FileNames::isLoad)
                && words(folder + " " + file.fileName()).noneMatch(word -> word.startsWith("ocean"));
    }

    /** Whether the file or its folder is named for self-attraction and loading, which is a potential, not a movement. */
    static boolean saysAttraction(InputFile file) {
        return saysLoad(file)
                && words(file.name().replaceFirst("^.*[/\\\\](?=.*[/\\\\])", ""))
                        .anyMatch(word -> isLoad(word) && word.endsWith("sal"));
    }

    private static boolean isLoad(String word) {
        return LOAD.matcher(word).matches()
                || joined(word).filter(part -> !part.group(2).equals("x")).isPresent();
    }

    private static Optional<Matcher> joined(String word) {
        return Optional.of(JOINED.matcher(word)).filter(Matcher::matches).filter(part -> Constituent.find(part.group(1))
                .isPresent());
    }

    /** Endings count too: OTIS's files have none, and put dots anywhere, as in {@code h_tpxo7.2_load}. */
    private static Stream<String> words(String text) {
        String plain = text.toLowerCase(Locale.ROOT).replaceAll("[′’]", "'").replaceAll("(?<!\\w)'(\\w+)'", " $1 ");
        return WORD.matcher(plain).results().map(MatchResult::group);
    }
}
