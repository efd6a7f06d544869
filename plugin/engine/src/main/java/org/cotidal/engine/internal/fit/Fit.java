package org.cotidal.engine.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.ledger.BatchMarks;
import org.cotidal.engine.internal.ledger.Ledger;
import org.cotidal.engine.internal.ledger.NewHeights;
import org.cotidal.engine.internal.ledger.NewStations;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.sea.Seafloor;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.sphere.Box;
import org.jspecify.annotations.Nullable;

/** A fit in progress or put by: its options, gravity model and conventions, and its method's sums. */
public final class Fit {
    private static final String GRAVITY = "gravity";
    private static final String CURRENTS = "currents";
    private static final String LEDGER = "ledger";
    private static final String MARKS = "marks";
    private static final String SUMS = "sums";

    private final FitSettings options;
    private final Conventions conventions;
    private final Box box;
    private final Optional<GravityModel> gravity;
    private final Ledger ledger;
    private final Optional<BatchMarks> marks;
    private final FitMethod method;
    private final List<String> sources;
    private final List<String> warnings = new ArrayList<>();
    private List<CurrentStation> currents = List.of();
    private boolean priorHasLevel;

    /**
     * What one request brings.
     *
     * @param source the name of where the observations came from
     * @param heights with the conventions of the observations, even when they are all stations
     * @param checks what to do about the faults of gauges' records among them
     * @param stations the observations that are constants, and {@code reading} what reading them found
     * @param gauges further gauges
     * @param prior a model to start from; one that holds nothing when there is none
     */
    public record Material(
            String source,
            HeightSource heights,
            Checks checks,
            List<Station> stations,
            ReadSummary reading,
            List<Station> gauges,
            List<CurrentStation> currents,
            TideModel prior,
            Seafloor seafloor) {
        /** The same with other tides. */
        public Material with(HeightSource heights, List<Station> stations, List<Station> gauges, TideModel prior) {
            return new Material(source, heights, checks, stations, reading, gauges, currents, prior, seafloor);
        }
    }

    private Fit(
            FitSettings options,
            Conventions conventions,
            List<String> sources,
            Optional<GravityModel> gravity,
            Ledger ledger,
            Optional<BatchMarks> marks,
            Archive.@Nullable Reader sums) {
        this.options = options;
        this.conventions = conventions;
        this.sources = new ArrayList<>(sources);
        this.gravity = gravity;
        this.ledger = ledger;
        this.marks = marks;
        box = Objects.requireNonNullElse(options.bbox(), Box.WORLD);
        method = options.chosenMethod() == FitSettings.Method.ORTHONORMAL
                ? new OrthonormalMethod(options, gravity, sums)
                : new MappingMethod(options, gravity, sums);
    }

    public static Fit begin(FitSettings options, Optional<GravityModel> gravity, Conventions conventions) {
        if (gravity.isPresent() && conventions.reference() != Reference.ELLIPSOID) {
            throw new InputException(
                    "gravity: a geoid can be taken only off heights above an ellipsoid, and the reference of"
                            + " these is '" + conventions.reference()
                            + "'. Leave gravity out, or state their ellipsoid.");
        }
        Fit fit = new Fit(options, conventions, List.of(), gravity, new Ledger(), Optional.empty(), null);
        options.unused()
                .forEach(input -> fit.warn("The input " + input + " was ignored: method " + options.chosenMethod()
                        + " has no use for it."));
        return fit;
    }

    public void warn(String sentence) {
        warnings.add(sentence);
    }

    /**
     * A request's material less what the fit holds.
     *
     * @param reading what was found, or skipped, among the stations
     */
    public record Intake(Material material, NewHeights heights, List<Station> stations, ReadSummary reading) {
        /** What was skipped, if the request brings only what the fit holds. */
        public Optional<ReadSummary> ifAllIsHeld(Progress progress) {
            return (stations.isEmpty() && material.currents().isEmpty()
                            ? heights.ifNoneIsNew(progress)
                            : Optional.<ReadSummary>empty())
                    .map(reading::plus)
                    .filter(all -> all.dropped().containsKey(DropCause.HELD.label())
                            || all.dropped().containsKey(DropCause.STATION_HELD.label()));
        }
    }

    /** Brings material into the fit's conventions, and leaves out what the fit holds or the material repeats. */
    public Intake take(Material material, Progress progress) {
        DoubleUnaryOperator shift = shiftFrom(material.heights().conventions());
        List<Station> given = new ArrayList<>();
        material.stations()
                .forEach(station -> given.add(station.withMean(station.mean() + shift.applyAsDouble(station.lat()))));
        given.addAll(material.gauges());
        NewStations stations = new NewStations(method.stations(), given);
        NewHeights heights = new NewHeights(ShiftedHeights.of(material.heights(), conventions, shift), ledger, box);
        marks.flatMap(first -> first.check(heights, box, progress)).ifPresent(this::warn);
        return new Intake(
                material, heights, stations.stations(), material.reading().plus(stations.summary()));
    }

    public FitMethod.Outcome add(Intake intake, Progress progress) {
        Material material = intake.material();
        if (conventions.tide() == TideKind.GEOCENTRIC
                && (!material.gauges().isEmpty()
                        || material.prior().conventions().tide() == TideKind.OCEAN)) {
            warn(
                    "The heights hold the geocentric tide, but the gauges or the prior hold the ocean tide. They differ by the load tide, a few centimetres."
                            + " To have it taken off, fit anew with globalModel.");
        }
        warnings.addAll(
                LevelAlone.check(options, conventions, !material.gauges().isEmpty()));
        sources.add(material.source());
        if (options.chosenMethod() == FitSettings.Method.DYNAMIC && !options.levelOnly()) {
            currents = CurrentStation.merged(currents, material.currents());
        } else if (!material.currents().isEmpty()) {
            warn("The input currents was ignored: only a tide that is fitted by method dynamic has currents.");
        }
        priorHasLevel = material.prior().surfaces().contains(Surface.MSL);
        FitMethod.Outcome outcome = method.add(
                intake.heights(),
                material.checks(),
                intake.stations(),
                currents,
                material.prior(),
                material.seafloor(),
                progress);
        if (ledger.isIncomplete()) {
            warn("There was too little memory to record every height, so one that is given twice may count twice."
                    + " Sort the files by mission and time, or raise -Xmx.");
        }
        ReadSummary reading = outcome.reading().plus(intake.reading());
        List<String> all = Stream.of(
                        outcome.reading().warnings(),
                        intake.reading().warnings(),
                        warnings,
                        aboutLevel(outcome.model()))
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new FitMethod.Outcome(
                outcome.model(),
                new ReadSummary(
                        reading.heights(),
                        reading.dropped(),
                        reading.formats(),
                        all,
                        outcome.reading().codedWarnings()),
                outcome.statistics());
    }

    /** Metres to add, by latitude, to bring heights into this fit's conventions. */
    private DoubleUnaryOperator shiftFrom(Conventions given) {
        Conventions own = conventions;
        if (given.equals(own)) {
            return lat -> 0;
        }
        if (given.reference() != own.reference()
                || given.tide() != own.tide()
                || given.ellipsoid() == Ellipsoid.UNKNOWN
                || own.ellipsoid() == Ellipsoid.UNKNOWN) {
            throw new InputException(
                    "update: these observations have " + describe(given) + ", but the model has " + describe(own) + "."
                            + (given.tide() == TideKind.GEOCENTRIC && own.tide() == TideKind.OCEAN
                                    ? " Give globalModel, to have their load tide taken off."
                                    : ""));
        }
        return HeightConversion.of(given, own.ellipsoid(), own.tideSystem())::shift;
    }

    private static String describe(Conventions conventions) {
        return "reference " + conventions.reference() + ", ellipsoid " + conventions.ellipsoid() + " and tide "
                + conventions.tide();
    }

    private List<String> aboutLevel(TideModel model) {
        if (!model.surfaces().contains(Surface.MSL)) {
            return List.of("The model has no mean sea level: " + model.whyNoLevel() + ".");
        }
        List<String> notes = new ArrayList<>();
        if (model.conventions().ellipsoid() == Ellipsoid.UNKNOWN) {
            notes.add(
                    "The heights do not state their ellipsoid, so msl cannot be gridded. Fit again, giving ellipsoid.");
        }
        if (gravity.isEmpty() && !priorHasLevel) {
            notes.add(
                    "Without a gravity model, msl misses the geoid's detail away from the observations, by decimetres or more. Give gravity.");
        }
        return notes;
    }

    public Conventions conventions() {
        return conventions;
    }

    /** Where the observations of the first fit and of every update came from. */
    public List<String> sources() {
        return List.copyOf(sources);
    }

    public Optional<GravityModel> gravity() {
        return gravity;
    }

    /** The named entries that keep all but the settings, conventions and sources, which are the caller's. */
    public Map<String, Consumer<Archive.Writer>> entries() {
        Map<String, Consumer<Archive.Writer>> entries = new TreeMap<>();
        gravity.ifPresent(model -> entries.put(GRAVITY, model::writeTo));
        if (!currents.isEmpty()) {
            entries.put(CURRENTS, out -> CurrentStation.write(currents, out));
        }
        entries.put(LEDGER, ledger::writeTo);
        marks.ifPresent(first -> entries.put(MARKS, first::writeTo));
        entries.put(SUMS, method::writeTo);
        return entries;
    }

    /** Gives back what {@link #entries} named. */
    public interface Entries {
        /** Empty if there is no entry of that name. */
        <T> Optional<T> read(String name, Function<Archive.Reader, T> reader);
    }

    public static Fit readFrom(FitSettings options, Conventions conventions, List<String> sources, Entries entries) {
        Optional<GravityModel> gravity = entries.read(GRAVITY, GravityModel::readFrom);
        Ledger ledger = entries.read(LEDGER, Ledger::readFrom).orElseThrow(() -> missing(LEDGER));
        Optional<BatchMarks> marks = entries.read(MARKS, BatchMarks::readFrom);
        Fit fit = entries.read(SUMS, in -> new Fit(options, conventions, sources, gravity, ledger, marks, in))
                .orElseThrow(() -> missing(SUMS));
        fit.currents = entries.read(CURRENTS, CurrentStation::read).orElse(List.of());
        return fit;
    }

    /**
     * Reads the one entry of Cotidal 1.0.0: the gravity model, the marks and the sums, in a row.
     *
     * @param heights how many it holds
     * @param end the time of the last; NaN when unknown
     */
    public static Fit readUnnamed(
            FitSettings options,
            Conventions conventions,
            List<String> sources,
            long heights,
            double end,
            Archive.Reader in) {
        Optional<GravityModel> gravity = in.count() == 0 ? Optional.empty() : Optional.of(GravityModel.readFrom(in));
        BatchMarks marks = new BatchMarks(in.doubles(), heights, end);
        return new Fit(options, conventions, sources, gravity, new Ledger(), Optional.of(marks), in);
    }

    private static InputException missing(String entry) {
        return new InputException("update: the model is damaged: the entry '" + entry
                + "' of its fit is missing. Restore it from a backup, or fit it again.");
    }
}
