package org.cotidal.engine.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.drawing.Canvas;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.internal.drawing.LandRule;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.jspecify.annotations.Nullable;

/** Two models that are to be subtracted. The first one's surfaces are converted to the other's conventions. */
public final class ModelPair {
    private final TideModel model;
    private final TideModel other;
    private final LandRule land;

    public ModelPair(TideModel model, TideModel other, LandMask land) {
        this(model, other, LandRule.always(land));
    }

    /** Takes a rule that chooses the land from the first model's grids. */
    public ModelPair(TideModel model, TideModel other, LandRule land) {
        this.model = model;
        this.other = other;
        this.land = land;
    }

    /**
     * The statistics of the differences, weighted by area. They are taken at the sea nodes of the coarser model, so
     * that only the finer one is interpolated.
     *
     * @param quantity a wave or surface; null for all that the models share
     * @param within says which places count, by longitude and latitude
     */
    public SurfaceCheck check(@Nullable String quantity, BiPredicate<Double, Double> within, Progress progress) {
        List<Surface> surfaces = quantity != null
                ? Surface.find(quantity).stream().toList()
                : model.surfaces().stream().filter(other.surfaces()::contains).toList();
        List<Constituent> waves = quantity == null
                ? model.constituents().stream()
                        .filter(other.constituents()::contains)
                        .toList()
                : surfaces.isEmpty() ? List.of(wave(quantity)) : List.of();
        int steps = surfaces.size() + waves.size();
        List<SurfaceCheck.SurfaceDifferences> heights = new ArrayList<>();
        for (Surface surface : surfaces) {
            Pair pair = surfaces(surface);
            DoubleBinaryOperator difference = difference(surface, pair).get();
            Differences.Tally tally = new Differences.Tally();
            visit(pair, within, progress, (lon, lat, area) -> tally.add(difference.applyAsDouble(lon, lat), area));
            heights.add(new SurfaceCheck.SurfaceDifferences(surface, tally.result()));
            progress.report((double) heights.size() / steps, "Comparing models");
        }
        List<WaveDifferences> tides = new ArrayList<>();
        for (Constituent wave : waves) {
            Pair pair = waves(wave);
            GridCursor own = pair.model.cursor();
            GridCursor theirs = pair.other.cursor();
            WaveDifferences.Tally tally = new WaveDifferences.Tally();
            visit(
                    pair,
                    within,
                    progress,
                    (lon, lat, area) -> tally.add(own.harmonic(lon, lat), theirs.harmonic(lon, lat), area));
            tides.add(tally.result(wave));
            progress.report((double) (heights.size() + tides.size()) / steps, "Comparing models");
        }
        if (heights.stream().allMatch(surface -> surface.heights().count() == 0)
                && tides.stream().allMatch(wave -> wave.vector().count() == 0)) {
            throw new InputException(
                    "against: the two share no " + (steps == 0 ? "wave or surface." : "sea to compare."));
        }
        List<String> warnings = waves.isEmpty()
                ? List.of()
                : TideKinds.warnings(
                        model.conventions().tide(), other.conventions().tide());
        return new SurfaceCheck(heights, tides, WaveDifferences.rss(tides), warnings);
    }

    /**
     * The difference of a surface; or of a wave: the vector difference's length, then amplitude and phase.
     *
     * @param box null for all that the first model covers
     * @param resolution degrees; null for the first model's own
     */
    public Raster draw(String quantity, @Nullable Box box, @Nullable Double resolution, Progress progress) {
        return drawing(quantity, box, resolution).whole(progress);
    }

    /** The same, yet to be drawn. */
    public Drawing drawing(String quantity, @Nullable Box box, @Nullable Double resolution) {
        Optional<Surface> surface = Surface.find(quantity);
        Pair pair = surface.isPresent() ? surfaces(surface.get()) : waves(wave(quantity));
        Canvas canvas = Canvas.of(pair.model, box, resolution, land);
        if (surface.isPresent()) {
            return Drawing.of(canvas, "difference", "m", difference(surface.get(), pair));
        }
        List<Raster.Band> names = List.of(
                Drawing.band("vector_difference", "m"),
                Drawing.band("amplitude_difference", "m"),
                Drawing.band("phase_difference", "degree"));
        return new Drawing(canvas, names, () -> {
            GridCursor own = pair.model.cursor();
            GridCursor theirs = pair.other.cursor();
            return (lon, lat, bands) -> {
                Harmonic first = own.harmonic(lon, lat);
                Harmonic second = theirs.harmonic(lon, lat);
                bands[0] = (float) first.distanceTo(second);
                bands[1] = (float) (first.amplitude() - second.amplitude());
                bands[2] = (float) WaveDifferences.phaseDifference(first, second);
            };
        });
    }

    private static Constituent wave(String name) {
        return Constituent.find(name)
                .orElseThrow(() -> new InputException("quantity: only a constituent or one of "
                        + Arrays.toString(Surface.values()) + " can be compared, not '" + name + "'."));
    }

    private record Pair(TiledGrid model, TiledGrid other) {}

    private Pair surfaces(Surface surface) {
        TiledGrid own = model.tiles(surface);
        if (!other.surfaces().contains(surface)) {
            throw new InputException("against: that model has no " + surface + ".");
        }
        return new Pair(own, other.tiles(surface));
    }

    private Pair waves(Constituent wave) {
        TiledGrid own = model.tiles(wave);
        if (!other.constituents().contains(wave)) {
            throw new InputException("against: that model has no " + wave + ".");
        }
        return new Pair(own, other.tiles(wave));
    }

    private Supplier<DoubleBinaryOperator> difference(Surface surface, Pair pair) {
        HeightConversion conversion = surface == Surface.SST ? HeightConversion.NONE : conversion();
        return () -> {
            GridCursor own = pair.model.cursor();
            GridCursor theirs = pair.other.cursor();
            return (lon, lat) -> own.height(lon, lat) + conversion.shift(lat) - theirs.height(lon, lat);
        };
    }

    private HeightConversion conversion() {
        Conventions target = other.conventions();
        if (target.ellipsoid() == Ellipsoid.UNKNOWN || target.tideSystem() == TideSystem.UNKNOWN) {
            throw new InputException("against: that surface does not state its ellipsoid or its permanent-tide system,"
                    + " which move it by up to 0.7 m. Give againstEllipsoid and againstTideSystem.");
        }
        return HeightConversion.of(model.conventions(), target.ellipsoid(), target.tideSystem());
    }

    private static Lattice coarser(Lattice a, Lattice b) {
        return a.lonStep() * a.latStep() >= b.lonStep() * b.latStep() ? a : b;
    }

    private void visit(Pair pair, BiPredicate<Double, Double> within, Progress progress, Visitor visitor) {
        Lattice lattice = coarser(pair.model.lattice(), pair.other.lattice());
        Land shore = land.land(pair.model, lattice);
        for (int row = 0; row < lattice.rows(); row++) {
            progress.checkCancelled();
            double lat = lattice.lat(row);
            double area = Math.cos(Math.toRadians(lat));
            for (int column = 0; column < lattice.columns(); column++) {
                double lon = lattice.lon(column);
                if (!shore.isLand(lon, lat) && within.test(lon, lat)) {
                    visitor.visit(lon, lat, area);
                }
            }
        }
    }

    private interface Visitor {
        void visit(double lon, double lat, double area);
    }
}
