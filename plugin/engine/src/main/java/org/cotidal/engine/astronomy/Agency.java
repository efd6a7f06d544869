package org.cotidal.engine.astronomy;

import java.util.Map;
import java.util.Optional;

/**
 * A maker of harmonic constants. A few waves have a different argument in each one's tables, so their phase lags must
 * be converted to the arguments that {@link Constituent} states. The solar perigee p' moves under 2 degrees a
 * century, and is taken at 2000.
 */
public enum Agency {
    /** Schureman's arguments, which are ours. */
    SCHUREMAN(Map.of()),

    /**
     * Schureman's, but for M1: NOAA takes the perigee in its argument at mid-year and then advances it from the start
     * of the year, which puts the argument half a year of the perigee's motion ahead.
     */
    NOAA(Map.of("M1", Doodson.PERIGEE.speed() * Times.YEAR / Times.HOUR / 2)),

    /** TICON-4. Six small waves differ by right angles, as analyses of its gauges at Broome and Pago Bay show. */
    TICON(Map.of("M1", -90.0, "SIG1", 180.0, "T3", 180.0, "R3", 180.0, "2MK5", -90.0, "2MO5", 90.0)),

    /** Rijkswaterstaat, whose 3KM5 is 3 K1 + M2. */
    RIJKSWATERSTAAT(Map.of("3KM5", 180.0)),

    /**
     * Foreman, and so T_TIDE and UTide, and the tables of the potential: Sa is h - p', 77 degrees from ours, and S1 is
     * tau + s - h + p' + 90. Their OQ2 is our 3N2M2, and their M7 is a wave that we lack.
     */
    FOREMAN(Map.of("Sa", -Doodson.PERIHELION.at(0), "S1", Doodson.PERIHELION.at(0) - 90)),

    /**
     * The FES atlases. Their MSf is the part that M2 and S2 raise in shallow water, without the astronomical line, and
     * CNES's library gives it M2's f and u. (Those of S2 less M2 would turn u the other way, by 4 degrees at most.)
     */
    FES(Map.of()),

    /**
     * Oregon State's OTIS and TPXO, whose predictors count the argument of S1 from midnight and not from noon: it is
     * zero at the start of 1992 in OTIS's {@code phase_mkB} and in TMD3's {@code tmd_constit}.
     */
    OTIS(Map.of("S1", 180.0));

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
    private final Map<String, Double> leads;

    /** Takes, for each wave that differs, the degrees by which the agency's argument leads ours. */
    Agency(Map<String, Double> leads) {
        this.leads = leads;
    }

    /** The wave that this agency means by a name. */
    public Optional<Constituent> find(String name) {
        Optional<Constituent> wave = Constituent.find(name);
        if (this == FES) {
            return wave.map(found -> found.name().equals("MSf") ? Catalogue.INSTANCE.shallowWaterMsf() : found);
        } else if (this != FOREMAN) {
            return wave;
        }
        return wave.filter(found -> !found.name().equals("M7"))
                .map(found -> found.name().equals("OQ2") ? Constituent.named("3N2M2") : found);
    }

    /** Our constants for a wave, from those that this agency publishes for UTC. */
    public Harmonic convert(Constituent wave, Harmonic published) {
        Double lead = leads.get(wave.name());
        return lead == null
                ? published
                : Harmonic.polar(published.amplitude(), published.phase() - lead, published.error());
    }
}
