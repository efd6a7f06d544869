package org.cotidal.formats.observation;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.formats.observation.internal.Contents.Offer;

/**
 * Finds one set of conventions for several files. Ellipsoids and tide systems can be converted, and an ocean tide can
 * be made geocentric where the load is stored. Any other difference is refused, naming two files that differ.
 */
final class Agreement {
    private final List<String> names;
    private final List<Offer> offers;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Conventions> own;
    private final Conventions common;

    Agreement(List<String> names, List<Offer> offers, Conventions given) {
        this.names = names;
        this.offers = offers;
        this.own = offers.stream()
                .map(offer -> complete(offer.conventions(), given))
                .toList();
        Reference reference = reference();
        boolean ellipsoidal = reference == Reference.ELLIPSOID;
        this.common = new Conventions(
                reference,
                ellipsoidal
                        ? convertible(Conventions::ellipsoid, Ellipsoid.UNKNOWN, Ellipsoid.WGS84, "ellipsoid")
                        : Ellipsoid.UNKNOWN,
                ellipsoidal
                        ? convertible(Conventions::tideSystem, TideSystem.UNKNOWN, TideSystem.MEAN, "tideSystem")
                        : TideSystem.UNKNOWN,
                tide());
    }

    Conventions common() {
        return common;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The metres to add to one file's heights, by latitude; empty when they are right as they are. */
    Optional<DoubleUnaryOperator> shift(int file) {
        Conventions from = own.get(file);
        if (common.reference() != Reference.ELLIPSOID
                || (from.ellipsoid() == common.ellipsoid() && from.tideSystem() == common.tideSystem())) {
            return Optional.empty();
        }
        return Optional.of(HeightConversion.of(from, common.ellipsoid(), common.tideSystem())::shift);
    }

    private Conventions complete(Conventions stated, Conventions given) {
        Reference reference = stated.reference() == Reference.UNKNOWN && given.ellipsoid() != Ellipsoid.UNKNOWN
                ? Reference.ELLIPSOID
                : stated.reference();
        TideSystem system = either(stated.tideSystem(), given.tideSystem(), TideSystem.UNKNOWN, "tideSystem");
        return new Conventions(
                reference,
                either(stated.ellipsoid(), given.ellipsoid(), Ellipsoid.UNKNOWN, "ellipsoid"),
                // The sea surface, as measured, holds the permanent tide.
                system == TideSystem.UNKNOWN && reference == Reference.ELLIPSOID ? TideSystem.MEAN : system,
                either(stated.tide(), given.tide(), TideKind.UNKNOWN, "tideKind"));
    }

    private <E extends Enum<E>> E either(E stated, E given, E unknown, String input) {
        if (stated != unknown && given != unknown && stated != given) {
            warnings.add(input + " " + given + " was not applied to files that state " + stated + ".");
        }
        return stated == unknown ? given : stated;
    }

    private Reference reference() {
        Map<Reference, String> seen = seen(Conventions::reference);
        String unknown = seen.remove(Reference.UNKNOWN);
        if (seen.size() > 1) {
            String advice = seen.containsKey(Reference.GAUGE)
                    ? "Read them apart."
                    : "Give anomalies=true to read all as anomalies, or read them apart.";
            throw new InputException(
                    "Heights from different surfaces cannot be mixed: " + describe(seen) + ". " + advice);
        }
        if (unknown != null && seen.containsKey(Reference.ELLIPSOID)) {
            throw new InputException(unknown
                    + " does not say what its heights are counted from, so it cannot be mixed with "
                    + seen.get(Reference.ELLIPSOID) + ". If they are above an ellipsoid, name it as ellipsoid.");
        }
        return seen.keySet().stream().findFirst().orElse(Reference.UNKNOWN);
    }

    private <E extends Enum<E>> E convertible(Function<Conventions, E> part, E unknown, E standard, String input) {
        Map<E, String> seen = seen(part);
        if (seen.size() == 1) {
            return part.apply(own.get(0));
        }
        if (seen.containsKey(unknown)) {
            throw new InputException(seen.get(unknown) + " does not state its " + input
                    + ", as other files do. Give it as " + input + ".");
        }
        warnings.add(
                "The files differ in " + input + " " + seen.keySet() + "; all were converted to " + standard + ".");
        return standard;
    }

    private TideKind tide() {
        Map<TideKind, String> seen = seen(Conventions::tide);
        if (seen.size() > 1 && seen.containsKey(TideKind.NONE)) {
            String without = seen.remove(TideKind.NONE);
            throw new InputException(without + " has had its tide removed, so it cannot be mixed with "
                    + seen.values().iterator().next()
                    + ", which may hold one. Give tideKind=none if that has none either,"
                    + " or stores a tide model to take off.");
        }
        if (seen.containsKey(TideKind.OCEAN) && seen.containsKey(TideKind.GEOCENTRIC)) {
            for (int file = 0; file < own.size(); file++) {
                if (own.get(file).tide() == TideKind.OCEAN && !offers.get(file).loadStored()) {
                    throw new InputException(
                            names.get(file) + " holds the ocean tide and " + seen.get(TideKind.GEOCENTRIC)
                                    + " the geocentric one. Neither stores the load tide by which they differ, so they cannot be mixed.");
                }
            }
            warnings.add("Some files do not store the load tide, so it was left in all of them.");
            return TideKind.GEOCENTRIC;
        }
        return seen.size() == 1 ? own.get(0).tide() : TideKind.UNKNOWN;
    }

    /** Each value that occurs, with the first file that has it. */
    private <E> Map<E, String> seen(Function<Conventions, E> part) {
        Map<E, String> seen = new LinkedHashMap<>();
        for (int file = 0; file < own.size(); file++) {
            seen.putIfAbsent(part.apply(own.get(file)), names.get(file));
        }
        return seen;
    }

    private static String describe(Map<Reference, String> seen) {
        return seen.entrySet().stream()
                .map(entry -> entry.getValue() + " holds "
                        + switch (entry.getKey()) {
                            case ELLIPSOID -> "heights above the ellipsoid";
                            case ANOMALY -> "anomalies";
                            default -> "heights above a gauge's datum";
                        })
                .collect(Collectors.joining(", and "));
    }
}
