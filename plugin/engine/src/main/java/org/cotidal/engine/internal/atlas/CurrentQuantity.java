package org.cotidal.engine.internal.atlas;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.currents.ModelCurrents;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Raster;

/**
 * A quantity that follows from a model's currents.
 *
 * @param waves those that it needs; empty if it takes all there are
 */
public record CurrentQuantity(Kind kind, List<Constituent> waves) {
    public static final CurrentQuantity SPEED = new CurrentQuantity(Kind.SPEED, List.of());
    public static final CurrentQuantity SPRING_SPEED =
            new CurrentQuantity(Kind.SPRING_SPEED, Constituent.list("M2 S2"));
    public static final CurrentQuantity POWER_DENSITY = new CurrentQuantity(Kind.POWER_DENSITY, List.of());

    /** For someone who has named none of them. */
    public static final String NAMES =
            "Currents give speed, spring_speed, power_density and such as M2_current; the load tide is such as M2_load.";

    /** The sorts of quantity, each with its bands. */
    public enum Kind {
        /** The current at an instant. */
        SPEED("speed m/s", "direction degree", "east m/s", "north m/s", "standard_error m/s"),
        /** One wave's ellipse. */
        ELLIPSE("major m/s", "minor m/s", "inclination degree", "phase degree", "standard_error m/s"),
        /** The sum of the major axes of M2 and S2. */
        SPRING_SPEED("spring_speed m/s", "standard_error m/s"),
        /** Half the water's density times the mean cube of the speed. */
        POWER_DENSITY("power_density W/m2");

        private final String namesAndUnits;

        Kind(String... bands) {
            namesAndUnits = String.join(" ", bands);
        }

        public List<Raster.Band> bands() {
            String[] words = namesAndUnits.split(" ", -1);
            return Stream.iterate(0, at -> at < words.length, at -> at + 2)
                    .map(at -> Drawing.band(words[at], words[at + 1]))
                    .toList();
        }

        /** The kind whose rasters have these bands. */
        public static Optional<Kind> of(List<Raster.Band> bands) {
            return Arrays.stream(values())
                    .filter(kind -> names(kind.bands()).equals(names(bands)))
                    .findFirst();
        }

        private static List<String> names(List<Raster.Band> bands) {
            return bands.stream().map(Raster.Band::name).toList();
        }
    }

    public static CurrentQuantity ellipse(Constituent wave) {
        return new CurrentQuantity(Kind.ELLIPSE, List.of(wave));
    }

    /** The quantity with this name, in any case. */
    public static Optional<CurrentQuantity> find(String name) {
        return Stream.of(SPEED, SPRING_SPEED, POWER_DENSITY)
                .filter(quantity -> quantity.toString().equalsIgnoreCase(name.strip()))
                .findFirst()
                .or(() -> WaveSuffix.CURRENT.wave(name).map(CurrentQuantity::ellipse));
    }

    /** The waves whose currents a model has. */
    public static List<Constituent> wavesOf(TideModel model) {
        return model.companion(Companion.EAST).map(TideModel::constituents).orElse(List.of());
    }

    public boolean availableIn(TideModel model) {
        return !wavesOf(model).isEmpty() && wavesOf(model).containsAll(waves);
    }

    /** Refuses a model that lacks the currents, with the reason. */
    public void require(TideModel model) {
        ModelCurrents.require(model);
        if (!availableIn(model)) {
            throw new InputException(
                    this + " needs the currents of " + waves + ", and the model has those of " + wavesOf(model) + ".");
        }
    }

    /** Whether its charts have arrows or ellipses. */
    public boolean hasMarks() {
        return kind == Kind.SPEED || kind == Kind.ELLIPSE;
    }

    public String title() {
        return switch (kind) {
            case SPEED -> "Tidal stream";
            case ELLIPSE -> waves.get(0) + " current ellipses";
            case SPRING_SPEED -> "Peak spring speed";
            case POWER_DENSITY -> "Mean power density";
        };
    }

    @Override
    public String toString() {
        return kind == Kind.ELLIPSE
                ? WaveSuffix.CURRENT.name(waves.get(0))
                : kind.name().toLowerCase(Locale.ROOT);
    }
}
