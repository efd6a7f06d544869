package org.cotidal.formats.exchange;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.gravity.WaveHarmonics;
import org.cotidal.engine.gravity.WaveHarmonics.Term;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Legendre;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.input.Words;

/** Reads a tide model in either of the IERS's layouts, once to learn its size and once for its terms. */
final class IersReader {
    private static final Pattern DOODSON = Pattern.compile("[0-9A-Z*]{2,3}\\.[0-9A-Z*]{3}");

    /** Metres. No term of any tide comes near it. */
    private static final double LARGEST = 10;

    /** The words of a line before its coefficients: Doodson number, name, degree and order. */
    private static final int LEADING = 4;

    private final InputFile file;
    private final Progress progress;
    private final IersHeader header;

    /** A wave as the file names it. */
    private record Label(String number, String name) {
        /** By name if the numbers agree but for the solar perigee, which agencies' Sa and S1 differ by; else by number. */
        Optional<Constituent> wave() {
            return Constituent.find(name)
                    .filter(wave -> wave.argument().number().regionMatches(0, number, 0, 6))
                    .or(() -> Constituent.all().stream()
                            .filter(wave -> wave.argument().number().equals(number) && wave.potential() != 0)
                            .findFirst());
        }

        /** Degrees by which our argument of the wave is ahead of the file's; empty if that is not known. */
        OptionalDouble lead(Constituent wave, HarmonicForm form) {
            boolean same = wave.argument().number().equals(number);
            if (!same && !Set.of("056.554", "164.556").contains(number)) {
                return OptionalDouble.empty();
            }
            double lead = same
                    ? 0
                    : Agency.FOREMAN.convert(wave, Harmonic.polar(1, 0, 0)).phase();
            int offset = same ? wave.argument().offset() : 90 * wave.species();
            return OptionalDouble.of(lead + (form == HarmonicForm.STOKES ? offset : 0));
        }
    }

    private IersReader(InputFile file, Progress progress) {
        this.file = file;
        this.progress = progress;
        try (TextInput in = TextInput.open(file)) {
            header = IersHeader.read(file, in);
        }
    }

    static boolean recognizes(InputFile file) {
        String head = new String(file.head(1 << 13), StandardCharsets.ISO_8859_1).replace("\0", "");
        return IersHeader.TITLES.matcher(head).find();
    }

    static ImportedModel read(InputFile file, ImportOptions options, Progress progress) {
        return new IersReader(file, progress).read(options);
    }

    private ImportedModel read(ImportOptions options) {
        Map<Label, Integer> degrees = degrees();
        List<String> skipped = new ArrayList<>();
        Map<Label, Constituent> waves = new LinkedHashMap<>();
        for (Label label : degrees.keySet()) {
            label.wave()
                    .filter(wave -> label.lead(wave, header.form()).isPresent())
                    .ifPresentOrElse(
                            wave -> waves.put(label, wave),
                            () -> skipped.add(label.name() + " (" + label.number() + "): not a known wave"));
        }
        if (waves.isEmpty() || Set.copyOf(waves.values()).size() < waves.size()) {
            throw file.error(waves.isEmpty() ? "it holds no known wave." : "it holds one wave under two names.");
        }
        waves.values().removeIf(wave -> !options.wants(wave));
        degrees.keySet().retainAll(waves.keySet());
        Map<Label, WaveHarmonics> harmonics = terms(waves, degrees);
        Lattice lattice = lattice(degrees.values().stream().reduce(0, Math::max), options);
        TideKind kind = options.conventions().tide() == TideKind.UNKNOWN
                ? header.kind()
                : options.conventions().tide();
        TideModel model =
                new TideModel(new Conventions(Reference.UNKNOWN, Ellipsoid.UNKNOWN, TideSystem.UNKNOWN, kind));
        List<ImportedModel.Grid> grids = new ArrayList<>();
        for (Map.Entry<Label, Constituent> wave : waves.entrySet()) {
            WaveHarmonics series = Objects.requireNonNull(harmonics.get(wave.getKey()));
            model = model.withWave(wave.getValue(), () -> series.field(lattice, progress.silent()));
            grids.add(new ImportedModel.Grid(wave.getValue(), file, lattice));
        }
        return new ImportedModel(model, ImportedModel.Layout.HARMONICS, grids, skipped, warnings());
    }

    private List<String> warnings() {
        String coasts = "Harmonics count land as a tide of zero, so within a few hundred kilometres of a coast the"
                + " model is too weak and ripples. Import grids to predict there.";
        return header.form() == HarmonicForm.HEIGHTS
                ? List.of(coasts)
                : List.of(coasts, "Stokes coefficients have no degree 0 or 1, so the model lacks those terms.");
    }

    /** By default the widest of 1, 1/2, 1/4 ... degrees on which the series can be recovered exactly. */
    private static Lattice lattice(int degree, ImportOptions options) {
        double step = 1;
        while (180 / step <= 2 * degree) {
            step /= 2;
        }
        return Lattice.alignedCells(options.box(), Objects.requireNonNullElse(options.resolution(), step));
    }

    private Map<Label, Integer> degrees() {
        Map<Label, Integer> degrees = new LinkedHashMap<>();
        forEachLine((words, in) -> {
            Limit.DEGREE.check(words.count(2), file.name() + ", line " + in.lineNumber());
            degrees.merge(label(words), words.count(2), Math::max);
            if (degrees.size() > 10 * Constituent.all().size()) {
                throw in.error("there are more waves than any model has.");
            }
        });
        if (header.waves() > 0
                && (degrees.size() < header.waves()
                        || Set.copyOf(degrees.values()).size() > 1)) {
            throw file.error("it is cut short: it lacks terms of the " + header.waves() + " waves in its header.");
        }
        return degrees;
    }

    private Map<Label, WaveHarmonics> terms(Map<Label, Constituent> waves, Map<Label, Integer> degrees) {
        Limit.checkMemory(
                2 * degrees.values().stream().mapToDouble(Coefficients::bytes).sum(), file.name());
        Map<Label, Series> series = new LinkedHashMap<>();
        waves.forEach((label, wave) -> series.put(
                label,
                new Series(
                        WaveHarmonics.zero(Objects.requireNonNull(degrees.get(label))),
                        label.lead(wave, header.form()).orElseThrow(),
                        new BitSet())));
        forEachLine((words, in) -> {
            Series wave = series.get(label(words));
            if (wave != null) {
                take(words, in, wave);
            }
        });
        Map<Label, WaveHarmonics> harmonics = new HashMap<>();
        series.forEach((label, wave) -> {
            int degree = wave.harmonics().degree();
            // An equilibrium tide has the one term (2, 0).
            boolean equilibrium =
                    header.waves() == 0 && degree == 2 && wave.given().cardinality() == 1;
            if (!equilibrium && !wave.given().get(Legendre.index(degree, degree))) {
                throw file.error(
                        "it is cut short: " + label.name() + " lacks its last term, of degree " + degree + ".");
            }
            harmonics.put(label, wave.harmonics());
        });
        return harmonics;
    }

    private record Series(WaveHarmonics harmonics, double lead, BitSet given) {}

    private void take(Words words, TextInput in, Series wave) {
        int n = words.count(2);
        int m = words.count(3);
        if (wave.given().get(Legendre.index(n, m))) {
            throw in.error("degree " + n + ", order " + m + " of " + words.quoted(1) + " is given twice.");
        }
        wave.given().set(Legendre.index(n, m));
        double perMetre = header.form() == HarmonicForm.STOKES ? WaveHarmonics.stokesPerMetre(n) : 1;
        Term term = new Term(words.number(4), words.number(5), words.number(6), words.number(7))
                .times(perMetre == 0 ? 0 : header.unit() / perMetre);
        if (!DoubleStream.of(term.cosinePlus(), term.sinePlus(), term.cosineMinus(), term.sineMinus())
                .allMatch(value -> Math.abs(value) < LARGEST)) {
            throw in.error("its coefficients are too large for any tide.");
        }
        wave.harmonics().add(n, m, term.forArgumentAhead(wave.lead()));
    }

    private void forEachLine(BiConsumer<Words, TextInput> action) {
        try (TextInput in = TextInput.open(file)) {
            IersHeader.read(file, in);
            Words last = null;
            for (Words words = Words.next(in); words != null; words = Words.next(in)) {
                progress.checkCancelled();
                if (!DOODSON.matcher(words.text(0)).matches() || words.size() < LEADING + 4) {
                    throw in.error(
                            "a line must hold a Doodson number, a name, a degree, an order and four coefficients.");
                }
                if (words.count(3) > words.count(2)) {
                    throw in.error("the order is above the degree.");
                }
                action.accept(words, in);
                last = words;
            }
            if (last != null && decimals(last.text(7)) < decimals(last.text(6))) {
                throw in.error("the last number is cut short.");
            }
        }
    }

    private static int decimals(String number) {
        return number.contains(".") ? number.length() - number.indexOf('.') : 0;
    }

    private static Label label(Words words) {
        return new Label((words.text(0).length() < 7 ? "0" : "") + words.text(0), words.text(1));
    }
}
