package org.cotidal.engine.internal.loading;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.GridSource;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * A model's radial load tide, and the model as the ocean or the geocentric tide. The load of a wave is the model's own
 * if it has one, and is otherwise computed, in the frame CE, when the wave is first opened. A model that does not say which tide it holds
 * is taken to hold the ocean's.
 */
public final class LoadTide {
    /** Degrees: the cells in which the water is gathered. Half this takes five times as long, for a seventh less error at coasts. */
    private static final double STEP = 0.5;

    /** A model with a tide on less than this share of the sea is regional. */
    private static final double GLOBAL = 0.5;

    /** Published models reach this share; one fitted within 66 degrees of the equator does not. */
    private static final double COMPLETE = 0.97;

    private final TideModel model;
    private final @Nullable TideModel global;
    private final @Nullable Origin asked;
    private final Supplier<LandMask> land;
    private final Progress progress;
    private final Map<Constituent, WaveField> computed = new ConcurrentHashMap<>();
    private final Supplier<Double> covered;
    private final Supplier<Boolean> regional;
    private final Supplier<Field> sea;

    /**
     * Computes nothing yet. The models must stay open for as long as this is used.
     *
     * @param global gives the ocean tide wherever the model has none
     */
    public LoadTide(TideModel model, @Nullable TideModel global, Supplier<LandMask> land, Progress progress) {
        this(model, global, null, land, progress);
    }

    private LoadTide(
            TideModel model,
            @Nullable TideModel global,
            @Nullable Origin asked,
            Supplier<LandMask> land,
            Progress progress) {
        this.asked = asked;
        this.model = model;
        this.global = global;
        this.land = land;
        this.progress = progress;
        covered = once(() -> covered(models(), land.get()));
        regional = once(() -> global != null && covered(List.of(model), land.get()) < GLOBAL);
        sea = once(() -> Cells.sea(Lattice.cells(Box.WORLD, STEP), land.get()));
    }

    /** The same in a stated frame. A model's own load does not say its frame, so it then serves only if it must. */
    public LoadTide in(Origin frame) {
        return new LoadTide(model, global, frame, land, progress);
    }

    /** Whether the load can be had: the model has its own, or the tide of most of the sea is known. */
    public boolean isKnown() {
        return model.companion(Companion.LOAD).isPresent() || isComputable();
    }

    /** The radial load, as a model with values on land too: everywhere, or over the area of a regional model. */
    public TideModel radial() {
        if (!isKnown()) {
            requireComputable();
        }
        TideModel load = new TideModel(model.conventions()).withAgency(model.agency());
        for (Constituent wave : model.constituents()) {
            Optional<GridSource> own = own(wave);
            if (own.isPresent()) {
                load = load.with(wave, own.get());
            } else if (isComputable()) {
                load = load.withWave(wave, () -> compute(wave));
            }
        }
        return load;
    }

    /** The model as the {@code OCEAN} or the {@code GEOCENTRIC} tide. All but its waves is kept. */
    public TideModel as(TideKind kind) {
        if (!converts(kind)) {
            return model;
        }
        TideModel load = radial();
        int sign = kind == TideKind.GEOCENTRIC ? 1 : -1;
        TideModel converted = model.withTide(kind);
        for (Constituent wave : load.constituents()) {
            converted = converted.with(wave, once(() -> Shifted.of(model.tiles(wave), sign, load.tiles(wave)))::get);
        }
        return converted;
    }

    /** Whether {@link #as} changes the model. */
    public boolean converts(TideKind kind) {
        return !model.constituents().isEmpty()
                && (model.conventions().tide() == TideKind.GEOCENTRIC) != (kind == TideKind.GEOCENTRIC);
    }

    /** What the user should know of {@link #radial}, and of a model that was converted with it. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<Constituent> rest = model.constituents().stream()
                .filter(wave -> own(wave).isEmpty())
                .toList();
        if (!rest.isEmpty() && !isComputable()) {
            warnings.add(
                    "The model has no load tide of " + names(rest) + ", which is taken as zero. Give globalModel.");
        } else if (!rest.isEmpty()) {
            if (asked == Origin.CM) {
                warnings.add("The load tide is in the frame CM, as an altimeter sees it.");
            }
            warnings.addAll(gaps());
            List<Constituent> alone = rest.stream()
                    .filter(wave -> !world().constituents().contains(wave))
                    .toList();
            if (!alone.isEmpty()) {
                warnings.add("The global model has no " + names(alone)
                        + ", whose load is that of the model's own area alone.");
            }
        }
        return warnings;
    }

    /** What the sum over the sea lacks or assumes. */
    List<String> gaps() {
        List<String> warnings = new ArrayList<>();
        if (covered.get() < COMPLETE) {
            warnings.add("The load is that of the " + percent()
                    + " of the sea in which the tide is known; the rest counts as still.");
        }
        if (models().stream().anyMatch(one -> one.conventions().tide() == TideKind.UNKNOWN)) {
            warnings.add("A model that does not say which tide it holds was taken to hold the ocean tide.");
        }
        return warnings;
    }

    /** The models whose water is summed, the finer first, each as the ocean tide. */
    List<TideModel> oceans() {
        requireComputable();
        TideModel own = as(TideKind.OCEAN);
        return global == null ? List.of(own) : List.of(own, global);
    }

    /** The model that has the waves of the open ocean. */
    TideModel world() {
        return global != null && regional.get() ? global : model;
    }

    /** The share of each cell that is sea. */
    Field sea() {
        return sea.get();
    }

    static String names(List<Constituent> waves) {
        return String.join(", ", waves.stream().map(Constituent::name).toList());
    }

    private List<TideModel> models() {
        return global == null ? List.of(model) : List.of(model, global);
    }

    private Optional<GridSource> own(Constituent wave) {
        return model.companion(Companion.LOAD)
                .filter(load -> load.constituents().contains(wave) && (asked == null || !isComputable()))
                .map(load -> load.source(wave));
    }

    private boolean isComputable() {
        return !model.constituents().isEmpty() && covered.get() >= GLOBAL;
    }

    private void requireComputable() {
        if (model.constituents().isEmpty()) {
            throw new InputException("The model has no tide, and so no load: it holds only " + model.surfaces() + ".");
        }
        if (!isComputable()) {
            throw new InputException("The load tide comes from the whole ocean, but "
                    + (global == null ? "the model covers " : "the model and globalModel cover ") + percent()
                    + " of it. Name a global model in globalModel, to give the tide elsewhere.");
        }
    }

    private String percent() {
        return covered.get() < 0.01 ? "under 1 %" : String.format(Locale.ROOT, "%.0f %%", 100 * covered.get());
    }

    /** Two threads may both compute a wave, to the same effect; a lock could stall the pool that they need. */
    private WaveField compute(Constituent wave) {
        WaveField load = computed.get(wave);
        if (load == null) {
            Lattice cells = sea.get().lattice();
            // Cells and a margin, so that the load can be interpolated up to the model's edge.
            Box area = model.tiles(wave).lattice().extent();
            Box wider = Box.of(
                    area.west() - STEP,
                    Math.max(-90, area.south() - STEP),
                    area.east() + STEP,
                    Math.min(90, area.north() + STEP));
            Lattice nodes = Lattice.alignedCells(regional.get() ? wider : Box.WORLD, STEP);
            Limit.checkMemory(
                    2.0 * Cells.BYTES * cells.size() + 2.0 * Float.BYTES * nodes.size() * (computed.size() + 1),
                    "The load tide");
            double count = model.constituents().size();
            Progress part = progress.part(computed.size() / count, (computed.size() + 1) / count);
            load = RadialLoad.of(
                    Cells.of(models(), wave, sea.get(), part),
                    Objects.requireNonNullElse(asked, Origin.CE),
                    nodes,
                    part);
            computed.put(wave, load);
        }
        return load;
    }

    /** The share of the sea's area in which any of some models has its first wave. */
    private static double covered(List<TideModel> models, LandMask land) {
        List<GridCursor> waves = models.stream()
                .flatMap(one -> one.constituents().stream().limit(1).map(wave -> one.tiles(wave)
                        .cursor()))
                .toList();
        Lattice probes = Lattice.cells(Box.WORLD, 4);
        double all = 0;
        double known = 0;
        for (int probe = 0; probe < probes.size(); probe++) {
            double lon = probes.lon(probe % probes.columns());
            double lat = probes.lat(probe / probes.columns());
            double area = land.isLand(lon, lat) ? 0 : Math.cos(Math.toRadians(lat));
            all += area;
            known += waves.stream().anyMatch(wave -> !Double.isNaN(wave.at(0, lon, lat))) ? area : 0;
        }
        return known / all;
    }

    private static <T> Supplier<T> once(Supplier<T> maker) {
        AtomicReference<@Nullable T> kept = new AtomicReference<>();
        return () -> {
            T value = kept.get();
            if (value == null) {
                value = maker.get();
                kept.set(value);
            }
            return value;
        };
    }
}
