package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;

/** What a user should know before trusting a prediction from constants, as sentences. */
public final class ConstantsReview {
    /** The waves that no others can stand in for, since they are never inferred. */
    private static final List<Constituent> PRINCIPAL = Constituent.list("M2 S2 K1 O1");

    private static final Constituent ANNUAL = Constituent.named("Sa");

    /** The days in which N2 parts from M2: the shortest record that hydrographers analyse, less a day's grace. */
    private static final double SHORTEST_DAYS = 27;

    /** Days with heights, under which a record with gaps cannot have followed the tide from springs to neaps. */
    private static final int FEWEST_DAYS = 14;

    /** How every sentence about the record behind some constants begins. */
    private static final String ORIGIN = "The constants come from ";

    private ConstantsReview() {}

    /** A sentence on constants from a record with a fault, which completes "a record ...". */
    public static String ofFault(String fault) {
        return ORIGIN + "a record " + fault;
    }

    /** Names the principal waves that a model lacks, if datums are taken from it. */
    public static Optional<String> ofModel(Collection<Constituent> waves) {
        String lacking = PRINCIPAL.stream()
                .filter(wave -> !waves.contains(wave))
                .map(Constituent::name)
                .collect(Collectors.joining(", "));
        return lacking.isEmpty()
                ? Optional.empty()
                : Optional.of("Of the principal waves, the model lacks " + lacking + ". LAT and the other datums may be"
                        + " far out: do not rely on them. Use a model with all of M2, S2, K1 and O1.");
    }

    /** Whether some station lacks M2, without which no height means much. */
    public static boolean lackM2(List<Station> stations) {
        return stations.stream().anyMatch(station -> !station.constants().containsKey(PRINCIPAL.get(0)));
    }

    /**
     * Names the principal waves that stations lack.
     *
     * @param datums whether datums are asked for, or heights above one
     * @param analysed whether the constants are the result of an analysis here, which a longer record would improve
     */
    public static List<Warning> warnings(List<Station> stations, boolean datums, boolean analysed) {
        List<String> warnings = new ArrayList<>();
        List<Station> lacking = stations.stream()
                .filter(station -> !station.constants().keySet().containsAll(PRINCIPAL))
                .toList();
        if (!lacking.isEmpty()) {
            List<Constituent> waves = PRINCIPAL.stream()
                    .filter(wave -> lacking.stream()
                            .anyMatch(station -> !station.constants().containsKey(wave)))
                    .toList();
            warnings.add("The constants" + (stations.size() > 1 ? " of " + lacking.size() + " of the stations" : "")
                    + " lack the principal " + (waves.size() > 1 ? "waves " : "wave ")
                    + waves.stream().map(Constituent::name).collect(Collectors.joining(", "))
                    + ". The heights and the times of high and low water may be far out"
                    + (datums ? ", and so may LAT and the other datums" : "") + ": do not rely on them. "
                    + (analysed ? "Analyse at least a month's record, with all" : "Give constants with all")
                    + " of M2, S2, K1 and O1.");
        } else if (datums
                && analysed
                && stations.stream().anyMatch(station -> !station.constants().containsKey(ANNUAL))) {
            warnings.add(
                    "The constants lack the annual wave Sa, as those of a record under a year do. LAT and the other"
                            + " datums then keep that record's season and weather, and may be out by decimetres.");
        }
        return warnings.stream()
                .map(sentence -> new Warning(Warning.Code.MISSING_WAVES, sentence))
                .toList();
    }

    /** A warning on constants from heights at these times, in order, if they are too short or mostly a gap. */
    public static Optional<Warning> ofTimes(double[] seconds) {
        double span = (seconds[seconds.length - 1] - seconds[0]) / Times.DAY;
        int days = 0;
        double next = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < seconds.length && days < FEWEST_DAYS; i++) {
            if (seconds[i] >= next) {
                next = seconds[i] + Times.DAY;
                days++;
            }
        }
        return ofLength(span < SHORTEST_DAYS || days == FEWEST_DAYS ? span : days);
    }

    /** A warning on constants from a record of so many days, if it is too short. */
    public static Optional<Warning> ofLength(double days) {
        return days < SHORTEST_DAYS
                ? Optional.of(new Warning(
                        Warning.Code.SHORT_RECORD,
                        String.format(
                                Locale.ROOT,
                                ORIGIN + "only %.1f days of heights. That is too short for LAT and other datums,"
                                        + " and for predictions beyond those days: a month is the least, and a year is usual.",
                                days)))
                : Optional.empty();
    }
}
