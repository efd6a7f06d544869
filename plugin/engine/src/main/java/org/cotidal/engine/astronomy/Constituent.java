package org.cotidal.engine.astronomy;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;

/**
 * A tidal wave. There is one instance of each, so they compare by identity. Some share a speed and differ in their
 * constant or nodal correction, as the astronomical L2 and the compound 2MN2 do; no record can hold both.
 */
public final class Constituent {
    private final String name;
    private final Doodson argument;
    private final double speed;
    private final NodalCorrection nodal;
    private final double potential;

    Constituent(String name, Doodson argument, NodalCorrection nodal, double potential) {
        this.name = name;
        this.argument = argument;
        this.speed = argument.speed();
        this.nodal = nodal;
        this.potential = potential;
    }

    /** Every wave, slowest first. */
    public static List<Constituent> all() {
        return Catalogue.INSTANCE.waves();
    }

    /** The wave with this name, or with an agency's spelling of it, in any case. */
    public static Optional<Constituent> find(String name) {
        return Catalogue.INSTANCE.find(name);
    }

    /** The same, refusing an unknown name. */
    public static Constituent named(String name) {
        return find(name)
                .orElseThrow(() -> new InputException(
                        "'" + name + "' is not a known constituent. Names look like M2, K1, Mf, NU2 or 2MS6."));
    }

    /** The waves in a list of names separated by commas or spaces, each once. */
    public static List<Constituent> list(String names) {
        return Pattern.compile("[,;\\s]+")
                .splitAsStream(names)
                .filter(name -> !name.isEmpty())
                .map(Constituent::named)
                .distinct()
                .toList();
    }

    /** Letters and digits only, so it is safe in the names of files, layers and attributes. */
    public String name() {
        return name;
    }

    /** 0 for a long-period wave, 1 for a diurnal one, 2 for a semidiurnal one, and so on. */
    public int species() {
        return argument.tau();
    }

    /** Degrees an hour. */
    public double speed() {
        return speed;
    }

    /** The astronomical argument V that the wave's phase lags refer to. */
    public Doodson argument() {
        return argument;
    }

    /**
     * The size of its line in the degree-2 tidal potential, in metres as Cartwright and Edden (1973) normalise it; 0
     * for a wave that shallow water, the weather or the degree-3 potential raises.
     */
    public double potential() {
        return potential;
    }

    NodalCorrection nodal() {
        return nodal;
    }

    @Override
    public String toString() {
        return name;
    }
}
