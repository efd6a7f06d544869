package org.cotidal.formats.observation.internal.altimetry;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Recipe;
import org.cotidal.formats.observation.internal.Recipe.Term;
import org.cotidal.formats.observation.internal.Role;

/**
 * Builds a height as altitude - (range + troposphere + ionosphere + sea-state bias + atmosphere + pole tide + centre
 * of gravity), after Ardalan and Hashemi-Farahani, and takes off the solid Earth tide too, which they leave in. That
 * leaves the geocentric tide; the load tide is taken off where it is stored. For heights without tide, so is the ocean's.
 */
final class RangeRecipe {
    private static final Map<Role, String> EXPECTED = new EnumMap<>(Map.of(
            Role.DRY, "dry troposphere",
            Role.WET, "wet troposphere",
            Role.IONOSPHERE, "ionosphere",
            Role.SEA_STATE, "sea-state bias",
            Role.SOLID_TIDE, "solid Earth tide",
            Role.POLE_TIDE, "pole tide"));

    private final Corrections corrections;

    private final boolean tideWanted;

    RangeRecipe(Corrections corrections, boolean tideWanted) {
        this.corrections = corrections;
        this.tideWanted = tideWanted;
    }

    boolean possible() {
        return corrections.preferred(Role.ALTITUDE).isPresent()
                && corrections.preferred(Role.RANGE).isPresent();
    }

    /** Whether every correction is there as well. */
    boolean complete() {
        return possible() && absent().isEmpty();
    }

    /** A {@code screen}, the product's own height, lends its editing: where it has no value, none is built. */
    Recipe build(Optional<Column> screen, boolean anomalies, List<String> reasons) {
        List<Term> terms = new ArrayList<>();
        List<String> notes = new ArrayList<>(reasons);
        screen.ifPresent(column -> terms.add(Term.of(column, 0)));
        terms.add(Term.of(corrections.preferred(Role.ALTITUDE).orElseThrow(), 1));
        terms.add(Term.of(corrections.preferred(Role.RANGE).orElseThrow(), -1));

        Stream.concat(EXPECTED.keySet().stream(), Stream.of(Role.CENTRE_OF_GRAVITY, Role.FRAME_OFFSET))
                .forEach(role -> corrections.preferred(role).ifPresent(column -> terms.add(Term.of(column, -1))));
        terms.addAll(atmosphere());
        if (!absent().isEmpty()) {
            notes.add(
                    "No correction is stored for " + String.join(", ", absent()) + "; the range is taken to hold it.");
        }
        Optional<Column> surface = corrections.preferred(Role.MEAN_SURFACE).filter(column -> anomalies);
        surface.ifPresent(column -> terms.add(Term.of(column, -1)));
        Reference reference = surface.isPresent() ? Reference.ANOMALY : Reference.ELLIPSOID;
        Optional<Column> unwanted = corrections.preferred(Role.OCEAN_TIDE).filter(column -> !tideWanted);
        if (unwanted.isPresent()) {
            terms.add(Term.of(unwanted.get(), -1));
            HeightRecipe.loadOf(unwanted.get(), corrections)
                    .filter(load -> !HeightRecipe.holdsLoad(unwanted.get(), true))
                    .ifPresent(load -> terms.add(Term.of(load, -1)));
            return new Recipe(terms, List.of(), reference, TideKind.NONE, notes);
        }
        Optional<Column> load = corrections
                .stored(Role.OCEAN_TIDE)
                .flatMap(tide -> HeightRecipe.loadOf(tide, corrections))
                .or(() -> corrections.preferred(Role.LOAD_TIDE));
        load.ifPresent(column -> terms.add(Term.of(column, -1)));
        return new Recipe(
                terms,
                load.map(column -> Term.of(column, 1)).stream().toList(),
                reference,
                load.isPresent() ? TideKind.OCEAN : TideKind.GEOCENTRIC,
                notes);
    }

    /** The dynamic correction is the barometer's plus the fluctuations, which near-real-time products leave empty. */
    private List<Term> atmosphere() {
        Optional<Column> barometer = corrections.preferred(Role.BAROMETER);
        return corrections
                .preferred(Role.DYNAMIC_ATMOSPHERE)
                .map(column -> List.of(new Term(column, -1, barometer, false)))
                .orElseGet(() -> Stream.concat(
                                barometer.map(column -> Term.of(column, -1)).stream(),
                                corrections.preferred(Role.FLUCTUATIONS).stream()
                                        .map(column -> new Term(column, -1, Optional.empty(), true)))
                        .toList());
    }

    private List<String> absent() {
        return Stream.concat(
                        EXPECTED.entrySet().stream()
                                .filter(role ->
                                        corrections.preferred(role.getKey()).isEmpty())
                                .map(Map.Entry::getValue),
                        atmosphere().isEmpty() ? Stream.of("inverse barometer") : Stream.empty())
                .toList();
    }
}
