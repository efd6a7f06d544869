package org.cotidal.engine.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/**
 * A model against the constants of gauges. The model is interpolated at each gauge; where it has no value there, its
 * nearest node with one stands in, within a distance limit.
 *
 * @param compared how many gauges were compared
 * @param rss the root sum square of the waves' RMS differences, metres
 * @param skipped the gauges that were not compared, with the reason
 */
public record GaugeCheck(
        int compared,
        double rss,
        List<WaveDifferences> constituents,
        List<Gauge> stations,
        List<Skipped> skipped,
        List<String> warnings) {

    /**
     * The check at one gauge.
     *
     * @param distance kilometres to the farthest node that stood in; 0 if every wave was interpolated at the gauge
     * @param rss the root sum square of its waves' RMS differences, metres
     */
    public record Gauge(String name, double lon, double lat, double distance, double rss, List<Wave> constituents) {}

    /** One wave at one gauge: the gauge's constants, the model's, and their differences. */
    public record Wave(
            Constituent name,
            double amplitude,
            double phase,
            double modelAmplitude,
            double modelPhase,
            double amplitudeDifference,
            double phaseDifference,
            double vectorDifference) {}

    /** A gauge that was not compared. */
    public record Skipped(String name, String reason) {}

    private record Match(Harmonic constants, double metres) {}

    /**
     * Compares the waves that the model and the gauges share, or only those of {@code waves} if it names any.
     *
     * @param tide the kind of tide in the gauges' constants
     * @param maxDistance kilometres
     */
    public static GaugeCheck of(
            TideModel model,
            List<Station> gauges,
            TideKind tide,
            List<Constituent> waves,
            double maxDistance,
            Progress progress) {
        List<Constituent> shared = shared(model, gauges, waves);
        List<List<Wave>> rows =
                Stream.<List<Wave>>generate(ArrayList::new).limit(gauges.size()).toList();
        double[] distances = new double[gauges.size()];
        List<WaveDifferences> totals = new ArrayList<>();
        for (int k = 0; k < shared.size(); k++) {
            Constituent wave = shared.get(k);
            TiledGrid grid = model.tiles(wave);
            List<Optional<Match>> matches = Workers.map(
                    gauges.size(),
                    progress.part((double) k / shared.size(), (k + 1.0) / shared.size()),
                    "Comparing gauges",
                    i -> match(grid, gauges.get(i), 1000 * maxDistance));
            WaveDifferences.Tally tally = new WaveDifferences.Tally();
            for (int i = 0; i < gauges.size(); i++) {
                Harmonic observed = gauges.get(i).constants().get(wave);
                Match match = matches.get(i).orElse(null);
                if (observed != null && match != null) {
                    tally.add(match.constants, observed, 1);
                    rows.get(i).add(row(wave, observed, match.constants));
                    distances[i] = Math.max(distances[i], match.metres / 1000);
                }
            }
            Stream.of(tally.result(wave))
                    .filter(total -> total.vector().count() > 0)
                    .forEach(totals::add);
        }
        List<Gauge> compared = new ArrayList<>();
        List<Skipped> skipped = new ArrayList<>();
        for (int i = 0; i < gauges.size(); i++) {
            Station gauge = gauges.get(i);
            if (rows.get(i).isEmpty()) {
                skipped.add(new Skipped(gauge.name(), reason(gauge, shared, maxDistance)));
            } else {
                compared.add(
                        new Gauge(gauge.name(), gauge.lon(), gauge.lat(), distances[i], rss(rows.get(i)), rows.get(i)));
            }
        }
        if (compared.isEmpty()) {
            throw new InputException("No gauge can be compared: "
                    + skipped.stream().map(Skipped::reason).distinct().collect(Collectors.joining("; ")) + ".");
        }
        List<String> warnings = TideKinds.warnings(model.conventions().tide(), tide);
        return new GaugeCheck(compared.size(), WaveDifferences.rss(totals), totals, compared, skipped, warnings);
    }

    /** The same, with what reading the gauges had to say. */
    public GaugeCheck withWarnings(List<String> more) {
        return new GaugeCheck(
                compared,
                rss,
                constituents,
                stations,
                skipped,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    private static List<Constituent> shared(TideModel model, List<Station> gauges, List<Constituent> asked) {
        Predicate<Constituent> observed =
                wave -> gauges.stream().anyMatch(gauge -> gauge.constants().containsKey(wave));
        for (Constituent wave : asked) {
            if (!observed.test(wave)) {
                throw new InputException("constituents: no gauge has " + wave + ".");
            }
        }
        List<Constituent> shared =
                asked.isEmpty() ? model.constituents().stream().filter(observed).toList() : asked;
        if (shared.isEmpty()) {
            throw new InputException("No gauge has any of the model's waves, " + model.constituents() + ".");
        }
        return shared;
    }

    private static Optional<Match> match(TiledGrid grid, Station gauge, double limit) {
        if (Double.isNaN(gauge.lon() + gauge.lat())) {
            return Optional.empty();
        }
        GridCursor field = grid.cursor();
        Harmonic here = field.harmonic(gauge.lon(), gauge.lat());
        if (!Double.isNaN(here.amplitude())) {
            return Optional.of(new Match(here, 0));
        }
        if (grid instanceof MeshWave mesh) {
            return mesh.nearest(gauge.lon(), gauge.lat(), limit)
                    .map(spot -> new Match(
                            mesh.cursor().harmonic(spot.location(), spot.lon(), spot.lat()), spot.distance()));
        }
        Lattice lattice = field.lattice();
        double degrees = limit / Sphere.DEGREE;
        double cos = Math.cos(Math.toRadians(Math.min(90, Math.abs(gauge.lat()) + degrees)));
        int columns =
                (int) Math.min(lattice.columns() + 360 / lattice.lonStep(), degrees / cos / lattice.lonStep() + 1);
        int middle = (int) Math.round(lattice.column(gauge.lon()));
        int lastRow = (int) Math.min(lattice.rows() - 1, lattice.row(gauge.lat() + degrees));
        Match nearest = null;
        for (int row = (int) Math.max(0, lattice.row(gauge.lat() - degrees)); row <= lastRow; row++) {
            for (int column = middle - columns; column <= middle + columns; column++) {
                if (!Double.isNaN(field.node(0, column, row))) {
                    double metres = Sphere.distance(gauge.lon(), gauge.lat(), lattice.lon(column), lattice.lat(row));
                    if (nearest == null ? metres <= limit : metres < nearest.metres) {
                        nearest = new Match(
                                new Harmonic(field.node(0, column, row), field.node(1, column, row), Double.NaN),
                                metres);
                    }
                }
            }
        }
        return Optional.ofNullable(nearest);
    }

    private static Wave row(Constituent wave, Harmonic observed, Harmonic model) {
        return new Wave(
                wave,
                observed.amplitude(),
                observed.phase(),
                model.amplitude(),
                model.phase(),
                model.amplitude() - observed.amplitude(),
                WaveDifferences.phaseDifference(model, observed),
                model.distanceTo(observed));
    }

    private static double rss(List<Wave> waves) {
        return Math.sqrt(waves.stream()
                .mapToDouble(wave -> wave.vectorDifference * wave.vectorDifference / 2)
                .sum());
    }

    private static String reason(Station gauge, List<Constituent> waves, double maxDistance) {
        if (Double.isNaN(gauge.lon() + gauge.lat())) {
            return "no position is stated";
        }
        return Collections.disjoint(waves, gauge.constants().keySet())
                ? "none of the compared waves is stated"
                : String.format(Locale.ROOT, "the model has no value within %.0f km (maxDistance)", maxDistance);
    }
}
