package org.cotidal.engine.prediction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Lattice;

/**
 * All the waves of a model, held in memory. A model has a tide where it has each of its four great waves. Another
 * wave may lack a value there, since models give some a coast of their own; it is then inferred, or left out.
 */
final class ModelWaves {
    private static final List<Constituent> GREAT = Constituent.list("M2 S2 K1 O1");

    private final List<Constituent> waves;
    private final List<WaveField> fields = new ArrayList<>();
    private final List<Constituent> required;
    /** The two parts of each wave in turn, if all share a lattice; otherwise empty. */
    private final float[][] parts;

    ModelWaves(TideModel model) {
        waves = model.constituents();
        if (waves.isEmpty()) {
            throw new InputException("The model has no tide: it holds only " + model.surfaces() + ".");
        }
        for (Constituent wave : waves) {
            fields.add(model.wave(wave));
            Limit.checkMemory(3.0 * Float.BYTES * lattice().size() * waves.size(), "Holding the model's waves");
        }
        required = Collections.disjoint(waves, GREAT)
                ? waves
                : waves.stream().filter(GREAT::contains).toList();
        parts = fields.stream().allMatch(field -> field.lattice().equals(lattice()))
                ? fields.stream()
                        .flatMap(field -> Stream.of(
                                field.inPhase().values(), field.quadrature().values()))
                        .toArray(float[][]::new)
                : new float[0][];
    }

    List<Constituent> waves() {
        return waves;
    }

    /** The lattice of the first wave. */
    Lattice lattice() {
        return fields.get(0).lattice();
    }

    /** The constants of the waves that have a value at a place; empty where the model has no tide. */
    Map<Constituent, Harmonic> constantsAt(double lon, double lat) {
        Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
        for (int k = 0; k < waves.size(); k++) {
            Harmonic harmonic = fields.get(k).at(lon, lat);
            if (!Double.isNaN(harmonic.amplitude())) {
                constants.put(waves.get(k), harmonic);
            } else if (required.contains(waves.get(k))) {
                return Map.of();
            }
        }
        return constants;
    }

    /** Writes the two parts of each wave in turn, and says whether the model has a tide at the place. */
    boolean partsAt(double lon, double lat, double[] values) {
        if (parts.length > 0 && interpolate(lon, lat, values)) {
            return true;
        }
        Map<Constituent, Harmonic> known = constantsAt(lon, lat);
        for (int k = 0; k < waves.size() && !known.isEmpty(); k++) {
            Constituent wave = waves.get(k);
            Harmonic harmonic = Optional.ofNullable(known.get(wave))
                    .or(() -> Admittance.infer(wave, known.keySet()).map(inference -> inference.apply(known)))
                    .orElse(new Harmonic(0, 0, Double.NaN));
            values[2 * k] = harmonic.inPhase();
            values[2 * k + 1] = harmonic.quadrature();
        }
        return !known.isEmpty();
    }

    /** The usual case, with one search for all the fields: every wave has a value at all four corners. */
    private boolean interpolate(double lon, double lat, double[] values) {
        Lattice lattice = lattice();
        double x = lattice.column(lon);
        double y = lattice.row(lat);
        int column = (int) Math.floor(x);
        int row = (int) Math.floor(y);
        int west = lattice.index(column, row);
        int east = lattice.index(column + 1, row);
        if (west < 0 || east < 0 || row + 1 >= lattice.rows()) {
            return false;
        }
        double across = x - column;
        double up = y - row;
        int above = lattice.columns();
        double sum = 0;
        for (int k = 0; k < parts.length; k++) {
            float[] part = parts[k];
            double south = part[west] + across * (part[east] - part[west]);
            double north = part[west + above] + across * (part[east + above] - part[west + above]);
            values[k] = south + up * (north - south);
            sum += values[k];
        }
        return !Double.isNaN(sum);
    }
}
