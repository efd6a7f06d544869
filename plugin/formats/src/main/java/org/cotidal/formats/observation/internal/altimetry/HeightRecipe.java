package org.cotidal.formats.observation.internal.altimetry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Recipe;
import org.cotidal.formats.observation.internal.Recipe.Term;
import org.cotidal.formats.observation.internal.Role;

/**
 * Decides how to get a height with its tide from a file's columns. Exactly the tide that a product removed is put
 * back; another model's would be wrong by centimetres. Failing that the height is built from the range, or refused.
 * Heights above an ellipsoid are worth having without their tide too, and are given so when that is asked for.
 */
public final class HeightRecipe {
    private static final Pattern DETIDED = Pattern.compile(
            "(?is).*(de-?tided|(corrected for|minus|without)[^.]*ocean.tide|ocean.tides?\\W+(is |was |has been )?"
                    + "(removed|subtracted|correction applied)).*");
    private static final Pattern TIDE_KEPT = Pattern.compile(
            "(?is).*(tides? (left in|not removed|retained|included)|not corrected for (the )?(ocean.)?tide).*");
    private static final Pattern LWE_TO_ADD = Pattern.compile("uncorrected[^;]*\\+\\s*\\[lwe\\]");
    private static final List<Role> TIDES = List.of(Role.OCEAN_TIDE, Role.LONG_PERIOD_TIDE, Role.INTERNAL_TIDE);

    private final List<Column> columns;
    private final Column height;
    private final ReadOptions options;
    private final Corrections corrections;
    private final Reference reference;
    private final Provenance provenance;
    private final RemovedModels models;
    private final boolean tideWanted;

    private HeightRecipe(
            List<Column> columns, Column height, boolean moving, Provenance provenance, ReadOptions options) {
        this.columns = columns;
        this.height = height;
        this.options = options;
        this.corrections = new Corrections(columns, Optional.of(height));
        this.provenance = provenance;
        this.models = new RemovedModels(columns, height, corrections, provenance, options);
        this.tideWanted = options.conventions().tide() != TideKind.NONE;
        // A gauge's file may use the anomaly's standard name too, for a level above its own mean.
        boolean anomaly = Role.ANOMALY.matches(height.key())
                || (moving && height.standardName().matches("sea_surface_height_above_(mean_)?sea_level.*"));
        boolean ellipsoidal = height.standardName().isEmpty()
                ? Role.SURFACE_HEIGHT.matches(height.key()) || Role.CORRECTED_HEIGHT.matches(height.key())
                : height.standardName().endsWith("ellipsoid");
        this.reference = anomaly ? Reference.ANOMALY : ellipsoidal ? Reference.ELLIPSOID : Reference.UNKNOWN;
    }

    /** The columns that could be the height, or be built into one: those of the most telling name. */
    public static List<Column> candidates(List<Column> columns, ReadOptions options) {
        Stream<Supplier<List<Column>>> ways = Stream.of(
                () -> Column.given(options, "heightColumn")
                        .map(name -> Column.named(options.input("heightColumn"), name, columns))
                        .stream()
                        .toList(),
                () -> Role.ANOMALY.best(columns),
                () -> Role.CORRECTED_HEIGHT.best(columns),
                () -> Role.SURFACE_HEIGHT.best(columns),
                () -> columns.stream()
                        .filter(column -> column.standardName()
                                .matches("(tidal_)?(sea|water)_surface_(height|elevation)(_above_\\w+)?"))
                        .filter(column -> !Role.MEAN_SURFACE.matches(column.key()))
                        .sorted(Comparator.comparing(
                                column -> column.standardName().startsWith("tidal")))
                        .limit(1)
                        .toList(),
                () -> Role.ALTITUDE.best(columns).isEmpty() ? List.of() : Role.RANGE.best(columns),
                () -> Role.LEVEL.best(columns));
        return ways.map(Supplier::get)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The recipe around {@code height}, one of the candidates; {@code moving} when each height has its own place. */
    public static Recipe of(List<Column> columns, Column height, boolean moving, ReadOptions options) {
        return of(columns, height, moving, Provenance.UNKNOWN, options);
    }

    static Recipe of(List<Column> columns, Column height, boolean moving, Provenance provenance, ReadOptions options) {
        return new HeightRecipe(columns, height, moving, provenance, options).choose();
    }

    /** The load tide of the same solution as an ocean tide. */
    static Optional<Column> loadOf(Column tide, Corrections corrections) {
        List<Column> loads = corrections.all(Role.LOAD_TIDE);
        return loads.stream()
                .filter(load ->
                        load.key().equals(tide.key().replace("geocentric", "").replace("ocean", "load")))
                .findFirst()
                .or(() -> loads.size() == 1 && !tide.key().matches(".*(sol\\d|fes|got)")
                        ? Optional.of(loads.get(0))
                        : Optional.empty());
    }

    private Recipe choose() {
        RangeRecipe range = new RangeRecipe(corrections, tideWanted);
        boolean isRange = Role.RANGE.matches(height.key()) && range.possible();
        if (isRange || options.fromRange()) {
            if (!range.possible()) {
                throw new InputException(
                        "fromRange needs an altitude and a range, and it has " + Column.list(columns) + ".");
            }
            return range.build(Optional.of(height).filter(column -> !isRange), options.anomalies(), List.of());
        }
        Optional<String> given = Column.given(options, "tideColumn");
        if (given.isPresent()) {
            List<Column> tides = Pattern.compile("\\s*[,+]\\s*")
                    .splitAsStream(given.get())
                    .filter(name -> !name.equalsIgnoreCase("none"))
                    .map(name -> Column.named("tideColumn", name, columns))
                    .toList();
            return tideWanted || tides.isEmpty()
                    ? restore(tides, List.of())
                    : leaveRemoved(tides.stream().findFirst());
        }
        if (!detided()) {
            return restore(List.of(), List.of());
        }
        return tideWanted
                ? restoreRemoved(range)
                : leaveRemoved(corrections.applied(Role.OCEAN_TIDE).filter(tide -> !models.presumed()));
    }

    private boolean detided() {
        if (TIDE_KEPT.matcher(height.comment()).matches()) {
            return false;
        }
        boolean detided = reference == Reference.ANOMALY
                || provenance.tideRemoved()
                || Role.CORRECTED_HEIGHT.matches(height.key())
                || corrections.name(Role.OCEAN_TIDE).isPresent()
                || DETIDED.matcher(height.comment()).matches();
        List<Column> tides = corrections.all(Role.OCEAN_TIDE);
        if (!detided && !tides.isEmpty()) {
            throw new InputException("it does not say whether " + Column.list(tides) + " was removed from '"
                    + height.name() + "'. Name the tide to put back as tideColumn, or give tideColumn=none.");
        }
        return detided;
    }

    private Recipe restoreRemoved(RangeRecipe range) {
        Optional<Column> tide = models.presumed() && range.complete() ? Optional.empty() : models.tide();
        String lost = TIDES.stream()
                .filter(corrections::lost)
                .flatMap(role -> corrections.name(role).stream())
                .collect(Collectors.joining(", "));
        if ((tide.isEmpty() || !lost.isEmpty()) && range.complete()) {
            String what = !lost.isEmpty() ? lost + " without storing that" : "a tide that it does not name or store";
            return range.build(
                    Optional.of(height),
                    options.anomalies(),
                    List.of("The product removed " + what + ", so heights were built from altitude and range."));
        }
        if (tide.isEmpty()) {
            List<Column> tides = corrections.all(Role.OCEAN_TIDE);
            if (tides.isEmpty() && leaveRemoved(Optional.empty()).reference() == Reference.ELLIPSOID) {
                return leaveRemoved(Optional.empty());
            }
            throw new InputException(
                    corrections.lost(Role.OCEAN_TIDE) || tides.isEmpty()
                            ? "the tide was removed from '" + height.name() + "', and the file does not store "
                                    + (lost.isEmpty() ? "that correction" : lost) + ", so it cannot be put back. Get a"
                                    + " product that stores it. If the tide is in fact still in, give tideColumn=none."
                            : "it does not say which of " + Column.list(tides) + " was removed from '" + height.name()
                                    + "'. Name it as tideColumn.");
        }
        List<Column> removed = new ArrayList<>(List.of(tide.get()));
        corrections.stored(Role.LONG_PERIOD_TIDE).ifPresent(removed::add);
        corrections
                .applied(Role.INTERNAL_TIDE)
                .filter(internal -> corrections.name(Role.OCEAN_TIDE).isEmpty()
                        || corrections.name(Role.INTERNAL_TIDE).isPresent()
                        || internal.comment().contains("already corrected"))
                .ifPresent(removed::add);
        List<String> notes = new ArrayList<>();
        if (!lost.isEmpty()) {
            notes.add("The product removed " + lost + " without storing that, so it stays out.");
        }
        return restore(removed, notes);
    }

    /** The height as the product left it; {@code tide} is the one removed, if known. */
    private Recipe leaveRemoved(Optional<Column> tide) {
        List<Term> terms = new ArrayList<>(List.of(Term.of(height, 1)));
        Reference result = addSurface(terms, tide);
        return new Recipe(terms, List.of(), result, TideKind.NONE, models.notes());
    }

    /** Adds the mean sea surface, or takes it off, if the height is not counted from the surface wanted. */
    private Reference addSurface(List<Term> terms, Optional<Column> tide) {
        Reference wanted = options.anomalies() ? Reference.ANOMALY : Reference.ELLIPSOID;
        Optional<Column> surface =
                reference == Reference.UNKNOWN || reference == wanted ? Optional.empty() : models.surface(tide);
        surface.ifPresent(column -> terms.add(Term.of(column, options.anomalies() ? -1 : 1)));
        return surface.isPresent() ? wanted : reference;
    }

    /** Undoes Copernicus's long-wavelength error, which is subtracted unless the file's own sum adds it. */
    private Term undo(Column error) {
        boolean added = LWE_TO_ADD.matcher(error.comment() + height.comment()).find();
        return new Term(error, added ? 1 : -1, Optional.empty(), true);
    }

    /** The height plus {@code tides}, of which the first is the ocean's. */
    private Recipe restore(List<Column> tides, List<String> remarks) {
        List<Term> terms = new ArrayList<>();
        Optional<Column> fallback = Role.PRELIMINARY
                .first(columns)
                .filter(column -> height.key().equals("verified")
                        && Column.given(options, "heightColumn").isEmpty());
        terms.add(new Term(height, 1, fallback, false));
        tides.stream()
                .filter(tide -> !Role.LONG_WAVE_ERROR.matches(tide.key()))
                .forEach(tide -> terms.add(Term.of(tide, 1)));
        Role.LONG_WAVE_ERROR
                .first(columns)
                .filter(error -> !tides.isEmpty())
                .ifPresent(error -> terms.add(undo(error)));
        Reference result = addSurface(terms, tides.stream().findFirst());
        List<String> notes =
                Stream.concat(remarks.stream(), models.notes().stream()).toList();
        if (tides.isEmpty()) {
            return new Recipe(terms, List.of(), result, TideKind.UNKNOWN, notes);
        }
        Column tide = tides.get(0);
        Optional<Column> load = loadOf(tide, corrections);
        boolean holdsLoad = holdsLoad(tide, load.isPresent());
        if (load.filter(tides::contains).isPresent() || (holdsLoad && load.isEmpty())) {
            return new Recipe(terms, List.of(), result, TideKind.GEOCENTRIC, notes);
        }
        load.filter(column -> holdsLoad).ifPresent(column -> terms.add(Term.of(column, -1)));
        return new Recipe(
                terms, load.map(column -> Term.of(column, 1)).stream().toList(), result, TideKind.OCEAN, notes);
    }

    /** The agencies' ocean tides include the load tide, and RADS's and OpenADB's do not. A plain name beside a load tide does not. */
    static boolean holdsLoad(Column tide, boolean loadStored) {
        String text = (tide.key() + " " + tide.comment()).toLowerCase(Locale.ROOT);
        if (RadsStandard.isRadsTide(tide)
                || tide.key().equals("otide")
                || text.matches("(?s).*(not includ|exclud)[^.]*load.*")) {
            return false;
        }
        return !loadStored || text.contains("geocentric") || tide.key().matches(".*(sol\\d|fes|got)");
    }
}
