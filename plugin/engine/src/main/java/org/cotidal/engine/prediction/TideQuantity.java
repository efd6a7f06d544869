package org.cotidal.engine.prediction;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.TideModel;

/** The quantities that follow from a model's waves. In the formulas, a wave's name stands for its amplitude. */
public enum TideQuantity {
    /** The height at an instant. */
    TIDE_HEIGHT("Tide height", ""),
    /** (K1 + O1) / (M2 + S2): below 0.25 the tide is semidiurnal, and above 3 diurnal. */
    FORM_FACTOR("Form factor", "M2 S2 K1 O1"),
    /** 2 (M2 + S2). */
    SPRING_RANGE("Mean spring range", "M2 S2"),
    /** The lowest height of a nodal cycle. */
    LAT("Lowest astronomical tide", ""),
    /** The highest height of a nodal cycle. */
    HAT("Highest astronomical tide", ""),
    /** M2 + S2 above the mean. */
    MHWS("Mean high water springs", "M2 S2"),
    /** M2 + S2 below the mean. */
    MLWS("Mean low water springs", "M2 S2");

    private final String title;
    private final String needed;

    TideQuantity(String title, String needed) {
        this.title = title;
        this.needed = needed;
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

    /** The value of its formula, from the amplitudes of its {@link #waves}. */
    double of(double... amplitudes) {
        double springs = amplitudes[0] + amplitudes[1];
        return switch (this) {
            case FORM_FACTOR -> springs > 0 ? (amplitudes[2] + amplitudes[3]) / springs : Double.NaN;
            case SPRING_RANGE -> 2 * springs;
            case MHWS -> springs;
            case MLWS -> -springs;
            case TIDE_HEIGHT, LAT, HAT -> throw new IllegalStateException(this + " has no formula");
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
