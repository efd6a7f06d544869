package org.cotidal.formats.observation.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.report.DropCause;

/**
 * How a file's columns add up to a height with the tide in it.
 *
 * @param terms the first is the one whose absence means "no height"
 * @param load the terms that turn an ocean tide into a geocentric one; empty when it is one, or cannot be made one
 * @param notes what the user should know
 */
public record Recipe(List<Term> terms, List<Term> load, Reference reference, TideKind tide, List<String> notes) {
    /**
     * One column of the sum.
     *
     * @param sign 1 or -1; or 0 for a column that only has to hold a value
     * @param fallback what stands in where the column has no value
     * @param optional whether no value counts as zero, rather than costing the height
     */
    public record Term(Column column, double sign, Optional<Column> fallback, boolean optional) {
        public static Term of(Column column, double sign) {
            return new Term(column, sign, Optional.empty(), false);
        }
    }

    /** This recipe for the geocentric tide, where the load tide is stored. */
    public Recipe geocentric() {
        return load.isEmpty()
                ? this
                : new Recipe(
                        Stream.concat(terms.stream(), load.stream()).toList(),
                        List.of(),
                        reference,
                        TideKind.GEOCENTRIC,
                        notes);
    }

    public List<Column> columns() {
        return terms.stream()
                .flatMap(term -> Stream.concat(Stream.of(term.column()), term.fallback().stream()))
                .distinct()
                .toList();
    }

    /** The sum, for the report; empty when a column is taken as it is. */
    Optional<String> formula() {
        Map<String, Double> signs = new LinkedHashMap<>();
        terms.forEach(
                term -> signs.merge(term.column().name().replaceFirst(".*/(?=\\w+$)", ""), term.sign(), Double::sum));
        signs.values().removeIf(sign -> sign == 0);
        return signs.size() < 2
                ? Optional.empty()
                : Optional.of(signs.entrySet().stream()
                        .map(term -> (term.getValue() < 0 ? "- " : "+ ") + term.getKey())
                        .collect(Collectors.joining(" "))
                        .substring(2));
    }

    /** Adds up a batch, given each column in metres, in an array of its own. What is missing is counted, and NaN. */
    public double[] heights(Function<Column, double[]> metres, Collector collector) {
        double[] sum = values(terms.get(0), metres);
        collector.drop(DropCause.MISSING_HEIGHT, countMissing(sum));
        double sign = terms.get(0).sign();
        if (sign != 1) {
            Arrays.setAll(sum, i -> sign * sum[i]);
        }
        for (Term term : terms.subList(1, terms.size())) {
            double[] values = values(term, metres);
            int lost = 0;
            for (int i = 0; i < sum.length; i++) {
                if (!Double.isNaN(values[i]) || !term.optional()) {
                    lost += Double.isNaN(values[i]) && !Double.isNaN(sum[i]) ? 1 : 0;
                    sum[i] += term.sign() * values[i];
                }
            }
            collector.drop(DropCause.missing(term.column().name()), lost);
        }
        return sum;
    }

    static int countMissing(double[] values) {
        for (int first = 0; first < values.length; first++) {
            if (Double.isNaN(values[first])) {
                return (int) Arrays.stream(values, first, values.length)
                        .filter(Double::isNaN)
                        .count();
            }
        }
        return 0;
    }

    private static double[] values(Term term, Function<Column, double[]> metres) {
        double[] values = metres.apply(term.column());
        term.fallback()
                .map(metres)
                .ifPresent(other -> Arrays.setAll(values, i -> Double.isNaN(values[i]) ? other[i] : values[i]));
        return values;
    }
}
