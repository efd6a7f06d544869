package org.cotidal.engine.internal.prediction;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.LongPeriodTide;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.mesh.Location;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Rivers;
import org.cotidal.engine.internal.statistics.DefaultErrors;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * All the waves of a model, read only where they are asked for. A model has a tide where it has each of its four main
 * waves. Another wave may lack a value there, since models give some a coast of their own; it is then supplied as if
 * the model lacked it everywhere. Thread-safe.
 */
public final class ModelWaves {
    private static final List<Constituent> MAIN = Constituent.list("M2 S2 K1 O1");

    /** Metres from which a place takes the sea's tide, in a model without long rivers. */
    public static final double USUAL_REACH = 10_000;

    private final Synthesis synthesis;
    private final List<TiledGrid> grids;
    /** The numbers of the waves without which there is no tide. */
    private final int[] required;

    private final boolean oneLattice;
    private final Rivers.Upriver upriver;
    private final List<Rivers.Lagoon> lagoons;
    private final double frequency;

    /** The waves, if all lie on one mesh; else none. */
    private final List<MeshWave> meshed;

    /** See {@link Synthesis} for what may be added. */
    public ModelWaves(TideModel model, boolean infer, boolean longPeriod) {
        List<Constituent> waves = model.constituents();
        if (waves.isEmpty()) {
            throw new InputException("The model has no tide: it holds only " + model.surfaces() + ".");
        }
        synthesis = new Synthesis(
                waves.stream()
                        .map(wave -> model.agency().find(wave.name()).orElse(wave))
                        .toList(),
                infer,
                longPeriod);
        grids = model.tiles(waves);
        required = IntStream.range(0, waves.size())
                .filter(k -> MAIN.contains(waves.get(k)) || Collections.disjoint(waves, MAIN))
                .toArray();
        List<MeshWave> onMesh = grids.stream()
                .filter(MeshWave.class::isInstance)
                .map(MeshWave.class::cast)
                .toList();
        meshed = onMesh.size() == grids.size()
                        && onMesh.stream().map(MeshWave::waters).distinct().count() == 1
                ? onMesh
                : List.of();
        frequency = Math.toRadians(waves.get(required[0]).speed()) / Times.HOUR;
        Optional<MeshWave> moving = mesh().filter(wave -> waves.get(required[0]).species() > 0);
        upriver = moving.map(MeshWave::upriver).orElse(new Rivers.Upriver(0, 0));
        lagoons = moving.map(MeshWave::lagoons).orElse(List.of());
        oneLattice = onMesh.isEmpty()
                && grids.stream().map(TiledGrid::lattice).distinct().count() == 1;
    }

    public Synthesis synthesis() {
        return synthesis;
    }

    public TiledGrid firstGrid() {
        return grids.get(0);
    }

    /** The lattice of the first wave. */
    public Lattice lattice() {
        return grids.get(0).lattice();
    }

    /** A wave without which there is no tide, if it lies on a mesh. */
    public Optional<MeshWave> mesh() {
        return grids.get(required[0]) instanceof MeshWave wave ? Optional.of(wave) : Optional.empty();
    }

    /**
     * Metres from which a place takes the sea's tide, unless the user says otherwise. Where the model's own gauges show that
     * tidal rivers run further than its shoreline has them, that is as far as they do.
     */
    public double usualReach() {
        return Math.max(
                USUAL_REACH,
                mesh().map(wave -> wave.waters().rivers().longest()).orElse(0.0));
    }

    /** Seconds by which the tide is later some metres up a river that the shoreline lacks, and so many radians more. */
    double delay(double metres, double radians) {
        return (upriver.lag() * metres + radians) / frequency;
    }

    /** The lagoons that the model's gauges have shown. */
    List<Rivers.Lagoon> lagoons() {
        return lagoons;
    }

    /** The share of the tide that is left so far up a river. */
    double shareUpriver(double metres) {
        return Math.exp(-upriver.damping() * metres);
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** Reads the waves for one thread. It is fastest when each place is near the one before. */
    public final class Cursor {
        private final GridCursor[] waves = grids.stream().map(TiledGrid::cursor).toArray(GridCursor[]::new);
        private final CellCorners corners = new CellCorners(grids);

        private final MeshWave.Cursor[] onMesh =
                meshed.stream().map(MeshWave::cursor).toArray(MeshWave.Cursor[]::new);

        /** Where the last place lay in the mesh that all the waves share. */
        private @Nullable Location place;

        private Cursor() {}

        /** Writes the two parts of each wave, if every wave has a value at the place; says whether they have. */
        private boolean interpolate(double lon, double lat, double[] parts) {
            if (onMesh.length == 0) {
                return oneLattice && corners.interpolate(lon, lat, parts);
            }
            Location found = meshed.get(0).locate(lon, lat).orElse(null);
            place = found;
            double sum = found == null ? Double.NaN : 0;
            for (int k = 0; found != null && k < 2 * onMesh.length; k++) {
                parts[k] = onMesh[k / 2].part(k % 2, found, lon, lat);
                sum += parts[k];
            }
            return !Double.isNaN(sum);
        }

        /** Whether the model has a tide at a place. */
        public boolean covers(double lon, double lat) {
            for (int k : required) {
                if (Double.isNaN(waves[k].at(0, lon, lat))) {
                    return false;
                }
            }
            return true;
        }

        /** The lattice of a wave without which there is no tide. */
        Lattice seaLattice() {
            return waves[required[0]].lattice();
        }

        /** Whether that wave has a value at a node. */
        boolean isSea(int column, int row) {
            return !Double.isNaN(waves[required[0]].node(0, column, row));
        }

        /** The same for the node whose cell holds a place. */
        public boolean isSea(double lon, double lat) {
            Lattice cells = seaLattice();
            return isSea((int) Math.round(cells.column(lon)), (int) Math.round(cells.row(lat)));
        }

        /** The constants of the waves that have a value at a place; empty where the model has no tide. */
        public Map<Constituent, Harmonic> constantsAt(double lon, double lat) {
            if (!covers(lon, lat)) {
                return Map.of();
            }
            Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
            for (int k = 0; k < waves.length; k++) {
                Harmonic harmonic = waves[k].harmonic(lon, lat);
                if (!Double.isNaN(harmonic.amplitude())) {
                    constants.put(synthesis.waves().get(k), harmonic);
                }
            }
            return constants;
        }

        /** Writes the parts of the model's {@link Synthesis}, and says whether the model has a tide at the place. */
        public boolean partsAt(double lon, double lat, double[] parts) {
            if (!interpolate(lon, lat, parts)) {
                Map<Constituent, Harmonic> known = constantsAt(lon, lat);
                if (known.isEmpty()) {
                    return false;
                }
                for (int k = 0; k < waves.length; k++) {
                    Constituent wave = synthesis.waves().get(k);
                    Harmonic harmonic = known.containsKey(wave) ? known.get(wave) : supply(wave, known, lat);
                    parts[2 * k] = harmonic.inPhase();
                    parts[2 * k + 1] = harmonic.quadrature();
                }
            }
            synthesis.addLongPeriod(lat, parts);
            return true;
        }

        /** The same with the variances. A wave that states no error is taken to be as good as a gauge nearby. */
        boolean read(double lon, double lat, double[] parts, double[] variances) {
            if (!partsAt(lon, lat, parts)) {
                return false;
            }
            Location found = place;
            for (int k = 0; k < variances.length; k++) {
                double error = found != null ? onMesh[k].part(2, found, lon, lat) : waves[k].at(2, lon, lat);
                if (Double.isNaN(error)) {
                    error = DefaultErrors.harbour(
                            Math.sqrt(parts[2 * k] * parts[2 * k] + parts[2 * k + 1] * parts[2 * k + 1]));
                }
                variances[k] = error * error;
            }
            return true;
        }

        private Harmonic supply(Constituent wave, Map<Constituent, Harmonic> known, double lat) {
            if (wave.species() == 0 && synthesis.longPeriod()) {
                return LongPeriodTide.equilibrium(wave, lat);
            }
            return Admittance.infer(wave, known.keySet())
                    .filter(inference -> synthesis.infer())
                    .map(inference -> inference.apply(known))
                    .orElse(new Harmonic(0, 0, Double.NaN));
        }
    }
}
