package org.cotidal.engine.prediction;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.model.TideModel;
import org.jspecify.annotations.Nullable;

/** The quantities that follow from a model's waves. In the formulas, a wave's name stands for its amplitude. */
public enum TideQuantity {
    /** The height at an instant. */
    TIDE_HEIGHT("Tide height", ""),
    /** (K1 + O1) / (M2 + S2): below 0.25 the tide is semidiurnal, and above 3 diurnal. */
    FORM_FACTOR("Form factor", "M2 S2 K1 O1"),
    /** 2 (M2 + S2). */
    SPRING_RANGE("Mean spring range", "M2 S2"),
    LAT(Datum.LAT, ""),
    HAT(Datum.HAT, ""),
    MHWS(Datum.MHWS, "M2 S2"),
    MLWS(Datum.MLWS, "M2 S2"),
    MLLW(Datum.MLLW, ""),
    MLW(Datum.MLW, ""),
    MTL(Datum.MTL, ""),
    MHW(Datum.MHW, ""),
    MHHW(Datum.MHHW, ""),
    CD(Datum.CD, "");

    private final String title;
    private final String needed;
    private final @Nullable Datum level;

    TideQuantity(String title, String needed) {
        this.title = title;
        this.needed = needed;
        level = null;
    }

    /** The height of a datum. */
    TideQuantity(Datum level, String needed) {
        title = level.title();
        this.needed = needed;
        this.level = level;
    }

    /** The datum whose height this is, if it is one. */
    public Optional<Datum> level() {
        return Optional.ofNullable(level);
    }

    /** The quantity with this name, in any case. */
    public static Optional<TideQuantity> find(String name) {
        return Arrays.stream(values())
                .filter(quantity -> quantity.name().equalsIgnoreCase(name.strip()))
                .findFirst();
    }

    public String title() {
        return title;
    }

    /** Whether a model has the waves that this needs. */
    public boolean availableIn(TideModel model) {
        return !model.constituents().isEmpty() && model.constituents().containsAll(waves());
    }

    /** The waves in its formula; empty if it takes all there are. */
    List<Constituent> waves() {
        return Constituent.list(needed);
    }

    /** Whether it is a height above some level, and not a range or a ratio. */
    public boolean isHeight() {
        return this != FORM_FACTOR && this != SPRING_RANGE;
    }

    /** The form factor or the spring range; NaN if a wave in its formula is missing. */
    public double of(Map<Constituent, Harmonic> constants) {
        return of(waves().stream()
                .map(constants::get)
                .mapToDouble(wave -> wave == null ? Double.NaN : wave.amplitude())
                .toArray());
    }

    /** The same from the amplitudes of its {@link #waves}. */
    double of(double... amplitudes) {
        if (isHeight()) {
            throw new IllegalStateException(this + " has no formula");
        }
        double springs = amplitudes[0] + amplitudes[1];
        return this == SPRING_RANGE
                ? 2 * springs
                : springs > 0 ? (amplitudes[2] + amplitudes[3]) / springs : Double.NaN;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
