package org.cotidal.engine.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;

/**
 * A wave that the sample times cannot tell from something else.
 *
 * @param partner the wave or term that it is confused with; empty when no single one is to blame
 * @param daysNeeded the length of record, at this sampling, over which the two drift a whole cycle apart; infinite
 *     when they never do, and NaN when length is not the trouble
 * @param reason all of that as a clause
 */
public record Conflict(Constituent wave, String partner, double daysNeeded, String reason) {
    static final String MEAN = "the mean";

    public Conflict {
        daysNeeded = Decimals.round(daysNeeded, 1);
    }

    static Conflict tooFewSamples(Constituent wave, int visits) {
        return new Conflict(wave, "", Double.NaN, wave + " needs more than these " + visits + " sample times");
    }

    /** This conflict, in a record that would be long enough to settle it but for its gaps. */
    Conflict throughGaps() {
        return new Conflict(
                wave,
                partner,
                Double.NaN,
                wave
                        + (partner.isEmpty()
                                ? " is seen at too few of its phases"
                                : " resembles " + partner + " at the times that the record holds"));
    }

    static Conflict withWeather(Constituent wave) {
        return new Conflict(
                wave, "the weather", Double.NaN, wave + " does not stand clear of the weather in so short a record");
    }

    /** The samples see a wave at one phase and its opposite only. */
    static Conflict withItself(Constituent wave, Sampling sampling) {
        return new Conflict(
                wave,
                "",
                Double.NaN,
                wave + " is only seen at opposite phases" + sampled(sampling) + ", so its amplitude and phase cannot"
                        + " both be found");
    }

    static Conflict withTerm(Constituent wave, String term, Sampling sampling) {
        double days = term.equals(MEAN) ? Sampling.days(sampling.apparent(wave.speed())) : Double.NaN;
        if (term.equals(MEAN) && sampling.aliases(wave.speed())) {
            String length = Double.isInfinite(days) ? "" : " (they need " + length(days) + ")";
            return new Conflict(wave, term, days, wave + " aliases onto the mean" + sampled(sampling) + length);
        }
        String length = Double.isNaN(days) ? "" : " (they need " + length(days) + ")";
        return new Conflict(wave, term, days, wave + " cannot be separated from " + term + length);
    }

    static Conflict withWave(Constituent wave, Constituent other, Sampling sampling) {
        double days = Sampling.days(sampling.apparent(wave.speed()) - sampling.apparent(other.speed()));
        boolean aliased = days > 1.01 * Sampling.days(wave.speed() - other.speed());
        String length = Double.isInfinite(days) ? "no length of record would do" : "they need " + length(days);
        return new Conflict(
                wave,
                other.name(),
                days,
                wave + " cannot be separated from " + other + (aliased ? sampled(sampling) : "") + " (" + length + ")");
    }

    /** The reasons of the first few conflicts, and the names of the other waves. */
    static String describe(List<Conflict> conflicts, int most) {
        String reasons = conflicts.stream().limit(most).map(Conflict::reason).collect(Collectors.joining("; "));
        return conflicts.size() <= most
                ? reasons
                : reasons + "; likewise " + names(conflicts.subList(most, conflicts.size()));
    }

    static String names(List<Conflict> conflicts) {
        return conflicts.stream().map(conflict -> conflict.wave.name()).collect(Collectors.joining(", "));
    }

    private static String sampled(Sampling sampling) {
        if (!sampling.regular()) {
            return "";
        }
        double step = sampling.step();
        return " with heights "
                + (step < 2 * Times.DAY ? plain(step / Times.HOUR, 4) + " hours" : plain(step / Times.DAY, 5) + " days")
                + " apart";
    }

    private static String length(double days) {
        return days < 400 ? plain(days, 3) + " days" : plain(days * Times.DAY / Times.YEAR, 3) + " years";
    }

    private static String plain(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
