package org.cotidal.formats.observation.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The numbers and words that the lines around a table give for "no value", as in "Missing value: -777", "-888 = no
 * data" and "Fehlwerte sind mit 7777 gekennzeichnet".
 */
record StatedGaps(List<Double> numbers, Set<String> words) {
    private static final String LABELS = "_?(?:(?:null|missing|no_data|fill|nan|invalid|bad|dummy|absent|gap)"
            + "_(?:data_)?(?:value_code|value|code|flag|marker|indicator)|no_data|error_value|rinval|fehlwert|fehlkennung|luckenwert|ontbrekende_waarde"
            + "|hiaatwaarde|valeur_(?:manquante|absente)|valor_(?:ausente|faltante|nulo|perdido)|valore_mancante|欠測値?|缺测值?|결측값?)";

    private static final Pattern ABOUT_GAPS = Pattern.compile(
            "(?iu)missing|no.?data|\\bnull|fill.?value|invalid|\\bgaps?\\b|absent|not available|unavailable|bad (?:data|value)"
                    + "|fehl(?:wert|end|kenn)|lucke|ausfall|ontbrek|hiaat|manquant|lacune|ausen|faltante|sin dato|sem dado|mancant"
                    + "|mangl|saknas|puuttu|пропуск|欠測|缺测|결측");

    private static final Pattern COUNT = Pattern.compile("(?i)number of|count|total|anzahl|nombre|aantal|%|percent");

    /** In a sentence, only a number that no count or date resembles: a negative one, or one digit repeated. */
    private static final Pattern MARKER = Pattern.compile(
            "(?<![\\w.:/-])(?:-\\d+(?:[.,]\\d+)?|(\\d)(?:[.,]?\\1){2,}\\d?(?:[.,]0+)?|32767|65535)(?![\\w:/-]|[.,]\\d)");

    static StatedGaps of(Notes notes) {
        List<Double> numbers = new ArrayList<>();
        Set<String> words = new HashSet<>();
        notes.field(LABELS)
                .or(() -> notes.value("null_value|missing(?:_value)?|no_data(?:_value)?|fill_value"))
                .map(value -> value.split("[\\s;]|,(?!\\d)", 2)[0].replaceAll("['\"]", ""))
                .ifPresent(value -> {
                    if (value.matches("[-+]?\\d+([.,]\\d*)?([eE][-+]?\\d+)?")) {
                        numbers.add(Double.valueOf(value.replace(',', '.')));
                    } else {
                        words.add(value);
                    }
                });
        notes.plain().stream()
                .filter(ABOUT_GAPS.asPredicate())
                .filter(line -> !COUNT.matcher(line.replaceFirst("^\\W+", "")).find())
                .flatMap(line -> MARKER.matcher(line).results())
                .forEach(marker -> numbers.add(
                        Double.valueOf(marker.group().replace(',', '.').replaceAll("\\.(?=.*\\.)", ""))));
        return new StatedGaps(numbers, words);
    }
}
