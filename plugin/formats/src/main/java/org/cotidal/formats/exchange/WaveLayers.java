package org.cotidal.formats.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.tiles.GridSource;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.grid.Selection;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.table.LengthUnit;
import org.jspecify.annotations.Nullable;

/**
 * The layers of a file that make one wave.
 *
 * @param wave null when nothing says which it is
 * @param polar whether {@code first} and {@code second} are amplitude and phase, and not in-phase and quadrature
 */
record WaveLayers(
        @Nullable Constituent wave,
        boolean polar,
        Layer first,
        Layer second,
        @Nullable Layer error) {
    /** As FES2014, EOT and GOT have it, then FES2012 and HAMTIDE; a file of many waves puts the wave's name first. */
    private static final Pattern AMPLITUDE = Pattern.compile("(?i)(|[\\w']+_)(amplitude|ha|ampl?)");

    private static final String PHASE = "(phase|hg|phas?)";

    private static final Pattern IN_PHASE = Pattern.compile("(?i)(.+_)in_phase");

    private static final Pattern FES = Pattern.compile("(?i)(?<![a-z])fes(?![a-z])");

    /** The bands of a wave that Grid writes. */
    private static final int OWN_BANDS = 5;

    /** Metres. The load tide stays under this, and the ocean tide of a main wave passes it in every ocean. */
    private static final double LARGEST_LOAD = 0.07;

    /** What a wave may be of, with an amplitude that none reaches. */
    enum Kind {
        /** The largest M2 on Earth, in the Bay of Fundy, is under 6 m. */
        OCEAN("tide", 15, "m"),
        LOAD("load tide", 0.2, "m"),
        /** Far over any true one: a model's shallowest cells may be wild, but a wrong unit is a hundredfold. */
        CURRENT("current", 50, "m/s");

        private final String noun;
        private final double largest;
        private final String unit;

        Kind(String noun, double largest, String unit) {
            this.noun = noun;
            this.largest = largest;
            this.unit = unit;
        }
    }

    /** The waves in a file; {@code stated} is the wave that the user says it holds. */
    static List<WaveLayers> find(GridFile grids, @Nullable Constituent stated) {
        Constituent named = Optional.ofNullable(stated)
                .or(() -> Constituent.find(grids.attributes().apply(GridFile.QUANTITY)))
                // A prime is easily lost from an attribute, and without it the wave is another.
                .or(() -> FileNames.wave(
                        FileNames.hasPrime(grids.file())
                                ? ""
                                : grids.attributes().apply("constituent")))
                .or(() -> FileNames.wave(grids.file()))
                .orElse(null);
        Layer error = grids.find("standard_error").orElse(null);
        if (grids.find("in_phase").isPresent() && grids.find("quadrature").isPresent()) {
            return List.of(new WaveLayers(named, false, grids.named("in_phase"), grids.named("quadrature"), error));
        }
        List<Layer> layers = grids.layers();
        if (layers.size() >= 2
                && grids.find(Layer.bandName(1)).isPresent()
                && (named != null || layers.size() == OWN_BANDS)) {
            boolean own = layers.size() == OWN_BANDS;
            Layer amplitude =
                    own && layers.get(0).unit().isEmpty() ? layers.get(0).inUnit("m") : layers.get(0);
            return List.of(new WaveLayers(named, true, amplitude, layers.get(1), own ? layers.get(4) : null));
        }
        List<WaveLayers> found = new ArrayList<>();
        for (Layer layer : layers) {
            boolean polar = AMPLITUDE.matcher(layer.name()).matches();
            Matcher name = (polar ? AMPLITUDE : IN_PHASE).matcher(layer.name());
            if (name.matches()) {
                Constituent wave = FileNames.wave(name.group(1)).orElse(null);
                grids.find(Pattern.quote(name.group(1)) + (polar ? PHASE : "quadrature"))
                        // A wave that is there both ways is taken once.
                        .filter(second -> polar
                                || grids.find(Pattern.quote(name.group(1)) + PHASE)
                                        .isEmpty())
                        .ifPresent(second -> found.add(new WaveLayers(wave, polar, layer, second, error)));
            }
        }
        // Of several waves, one whose name is not known is not the one that the file is named for.
        boolean several = found.stream().anyMatch(wave -> wave.wave != null);
        return several
                ? found
                : found.stream()
                        .map(wave -> new WaveLayers(named, wave.polar, wave.first, wave.second, error))
                        .toList();
    }

    /** Whether this is the MSf of FES: it says so, or has the bare name that FES2014 gives it. */
    boolean isMsfOfFes(GridFile grids) {
        String said = Stream.of("title", "source", "institution", "history")
                .map(grids.attributes())
                .collect(Collectors.joining(" "));
        return Constituent.named("MSf").equals(wave)
                && grids.attributes().apply(GridFile.QUANTITY).isEmpty()
                && (grids.file().fileName().matches("msf\\.nc")
                        || FES.matcher(grids.file().name() + " " + said).find());
    }

    /**
     * Whether the parts are in millimetres, as in TPXO's netCDF atlases. Those are whole numbers, so a small wave is
     * zero over wide seas, as it is on land.
     */
    boolean isRounded() {
        return !polar && LengthUnit.find(first.unit()).equals(Optional.of(LengthUnit.MILLIMETRE));
    }

    /** This wave, with zero where it has no value and {@code large} has one; unchanged if their nodes differ. */
    WaveLayers zeroInSeaOf(WaveLayers large) {
        Layer sea = large.first;
        boolean alike = Stream.of(first, second)
                .allMatch(part -> part.byMeridian() == sea.byMeridian()
                        && Arrays.equals(part.lons(), sea.lons())
                        && Arrays.equals(part.lats(), sea.lats()));
        DoubleBinaryOperator zero = (value, other) -> Double.isNaN(value) && !Double.isNaN(other) ? 0 : value;
        return alike
                ? new WaveLayers(wave, polar, combined(first, sea, zero), combined(second, sea, zero), error)
                : this;
    }

    /** A layer whose every value is changed by that of another at its node. */
    private static Layer combined(Layer part, Layer other, DoubleBinaryOperator change) {
        return new Layer(
                part.name(), part.unit(), part.description(), part.lons(), part.lats(), part.byMeridian(), line -> {
                    double[] values = part.lines().apply(line);
                    double[] others = other.lines().apply(line);
                    Arrays.setAll(values, i -> change.applyAsDouble(values[i], others[i]));
                    return values;
                });
    }

    /** This wave of transport as one of velocity, with no value where the depths have none. They lie on its nodes. */
    WaveLayers over(Layer depths) {
        DoubleBinaryOperator ratio = (transport, metres) -> transport / metres;
        return new WaveLayers(wave, polar, combined(first, depths, ratio), combined(second, depths, ratio), null);
    }

    /** Whether the file's name, folder or attributes say that this is the load tide. */
    boolean isLoad(GridFile grids) {
        String said = (grids.attributes().apply("title") + " " + first.description()).toLowerCase(Locale.ROOT);
        return FileNames.saysLoad(grids.file())
                || (said.matches("(?s).*(?<![a-z])(load|radial).*")
                        && !said.matches("(?s).*(remov|clud|without|correct|geocentric|\\+|plus| and ).*"));
    }

    /** Streams the wave, with {@code metres} in the unit of its heights. */
    void scan(
            InputFile file,
            Kind kind,
            Function<Layer, Selection> nodes,
            double metres,
            GridSource.Sink sink,
            Progress progress) {
        Lattice lattice = nodes.apply(first).lattice();
        if (!nodes.apply(second).lattice().equals(lattice)) {
            throw file.error(first.name() + " and " + second.name() + " lie on different grids.");
        }
        double radians = second.unit().toLowerCase(Locale.ROOT).startsWith("rad") ? 1 : Math.PI / 180;
        DoubleAccumulator largest = new DoubleAccumulator(Math::max, -1);
        AtomicBoolean inSahara = new AtomicBoolean();
        Consumer<List<Field>> mend = strip -> {
            Field inPhase = strip.get(0);
            largest.accumulate(toParts(
                    file,
                    kind,
                    inPhase.lattice(),
                    inPhase.values(),
                    strip.get(1).values()));
            inSahara.compareAndSet(false, Math.abs(inPhase.at(20, 20)) > 0);
        };
        new Errors(error, nodes)
                .scanWith(
                        List.of(first, second), new double[] {metres, polar ? radians : metres}, mend, sink, progress);
        if (largest.get() < 0 && kind == Kind.OCEAN) {
            throw file.error("it holds no tide in the area asked for.");
        }
        boolean main = kind == Kind.OCEAN
                && wave != null
                && Set.of("M2", "S2", "K1", "O1").contains(wave.name());
        if (main && largest.get() < LARGEST_LOAD && lattice.wraps() && inSahara.get()) {
            throw file.error("this is a load tide, not an ocean tide: it covers the continents, and stays under 7 cm.");
        }
    }

    /** Checks the values, makes them in-phase and quadrature parts in place, and returns the largest amplitude, or -1. */
    private double toParts(InputFile file, Kind kind, Lattice lattice, float[] firsts, float[] seconds) {
        double largest = -1;
        for (int i = 0; i < firsts.length; i++) {
            double amplitude = polar ? firsts[i] : Math.hypot(firsts[i], seconds[i]);
            // EOT marks land with zero in both.
            if (Double.isNaN(amplitude + seconds[i]) || (polar && firsts[i] == 0 && seconds[i] == 0)) {
                firsts[i] = Float.NaN;
                seconds[i] = Float.NaN;
                continue;
            }
            if (amplitude < 0 || amplitude > kind.largest || (polar && Math.abs(seconds[i]) > 4 * Math.PI)) {
                throw file.error(String.format(
                        Locale.ROOT,
                        "no %s has its amplitude (%.6g %s) or phase at %s. Check its units and its mark of no value.",
                        kind.noun,
                        amplitude,
                        kind.unit,
                        HeightGrids.place(lattice, i)));
            }
            largest = Math.max(largest, amplitude);
            if (polar) {
                firsts[i] = (float) (amplitude * Math.cos(seconds[i]));
                seconds[i] = (float) (amplitude * Math.sin(seconds[i]));
            }
        }
        return largest;
    }
}
