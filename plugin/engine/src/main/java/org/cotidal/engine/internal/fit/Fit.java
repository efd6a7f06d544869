package org.cotidal.engine.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Seabed;
import org.jspecify.annotations.Nullable;

/** A fit in progress or put by: its options, gravity model and conventions, and its method's sums. */
public final class Fit {
    private final FitSettings options;
    private final Conventions conventions;
    private final Optional<GravityModel> gravity;
    private final Ledger ledger;
    private final FitMethod method;
    private final List<String> sources;
    private final List<String> warnings = new ArrayList<>();
    private boolean priorHasLevel;

    /**
     * What one request brings.
     *
     * @param source the name of where the observations came from
     * @param heights with the conventions of the observations, even when they are all stations
     * @param stations the observations that are constants, and {@code reading} what reading them found
     * @param gauges further gauges
     * @param prior a model to start from; one that holds nothing when there is none
     */
    public record Material(
            String source,
            HeightSource heights,
            List<Station> stations,
            ReadSummary reading,
            List<Station> gauges,
            TideModel prior,
            Seabed seabed) {}

    private Fit(
            FitSettings options,
            Conventions conventions,
            List<String> sources,
            Optional<GravityModel> gravity,
            Ledger ledger,
            Archive.@Nullable Reader sums) {
        this.options = options;
        this.conventions = conventions;
        this.sources = new ArrayList<>(sources);
        this.gravity = gravity;
        this.ledger = ledger;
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
        Fit fit = new Fit(options, conventions, List.of(), gravity, new Ledger(), null);
        options.unused()
                .forEach(input -> fit.warn("The input " + input + " was ignored: method " + options.chosenMethod()
                        + " has no use for it."));
        return fit;
    }

    public void warn(String sentence) {
        warnings.add(sentence);
    }

    public FitMethod.Outcome add(Material material, Progress progress) {
        HeightSource given = material.heights();
        DoubleUnaryOperator shift = shiftFrom(given.conventions());
        List<Station> stations = new ArrayList<>(material.gauges());
        material.stations()
                .forEach(station -> stations.add(new Station(
                        station.name(),
                        station.lon(),
                        station.lat(),
                        station.pass(),
                        station.mean() + shift.applyAsDouble(station.lat()),
                        station.constants())));
        if (conventions.tide() == TideKind.GEOCENTRIC
                && (!material.gauges().isEmpty()
                        || material.prior().conventions().tide() == TideKind.OCEAN)) {
            warn(
                    "The heights hold the geocentric tide, but the gauges or the prior hold the ocean tide. They differ by the load tide, a few centimetres.");
        }
        warnings.addAll(
                LevelAlone.check(options, conventions, !material.gauges().isEmpty()));
        sources.add(material.source());
        priorHasLevel = material.prior().surfaces().contains(Surface.MSL);
        FitMethod.Outcome outcome = method.add(
                ledger.admit(given, conventions, shift), stations, material.prior(), material.seabed(), progress);
        ReadSummary reading = outcome.reading().plus(material.reading());
        List<String> all = Stream.of(reading.warnings(), warnings, aboutLevel(outcome.model()))
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new FitMethod.Outcome(
                outcome.model(),
                new ReadSummary(reading.heights(), reading.dropped(), reading.formats(), all),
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
            throw new InputException("update: these observations have " + describe(given) + ", but the model has "
                    + describe(own) + ".");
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

    /** Writes all but the settings, conventions and sources, which the caller keeps. */
    public void writeTo(Archive.Writer out) {
        out.count(gravity.isPresent() ? 1 : 0);
        gravity.ifPresent(model -> model.writeTo(out));
        ledger.writeTo(out);
        method.writeTo(out);
    }

    public static Fit readFrom(FitSettings options, Conventions conventions, List<String> sources, Archive.Reader in) {
        Optional<GravityModel> gravity = in.count() == 0 ? Optional.empty() : Optional.of(GravityModel.readFrom(in));
        return new Fit(options, conventions, sources, gravity, Ledger.readFrom(in), in);
    }
}
