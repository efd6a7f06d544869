package org.cotidal.formats.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.tiles.Tile;

/**
 * The nodes of a file that holds each wave as complex numbers, as OTIS and TMD3 do.
 *
 * @param byMeridian as in a {@link Layer}
 * @param zeroIsLand whether a node at which both parts are zero is land, as it is where there is no mask
 * @param sign 1 if the imaginary part is H sin g, and -1 if it is that of H exp(-ig)
 * @param agency whose arguments the phases refer to
 */
record ComplexGrid(
        double[] lons, double[] lats, boolean byMeridian, String unit, boolean zeroIsLand, int sign, Agency agency) {
    /** The layers {@code <wave>_in_phase} and {@code <wave>_quadrature}, from the real and imaginary part of each line. */
    List<Layer> layers(String wave, IntFunction<double[][]> lines) {
        Harmonic turn = agency.find(wave)
                .map(known -> agency.convert(known, new Harmonic(1, 0, Double.NaN)))
                .orElse(new Harmonic(1, 0, Double.NaN));
        // The two layers are read in turns, a strip each, so the first keeps what it finds for the second.
        Map<Integer, double[]> waiting = new HashMap<>();
        IntFunction<double[]> inPhase = line -> {
            double[][] parts = parts(lines.apply(line), turn);
            if (waiting.size() < Tile.SIZE) {
                waiting.put(line, parts[1]);
            }
            return parts[0];
        };
        IntFunction<double[]> quadrature =
                line -> waiting.containsKey(line) ? waiting.remove(line) : parts(lines.apply(line), turn)[1];
        String prefix = wave.isEmpty() ? "" : wave + "_";
        return List.of(
                new Layer(prefix + "in_phase", unit, "", lons, lats, byMeridian, inPhase),
                new Layer(prefix + "quadrature", unit, "", lons, lats, byMeridian, quadrature));
    }

    private double[][] parts(double[][] line, Harmonic turn) {
        for (int i = 0; i < line[0].length; i++) {
            double cos = zeroIsLand && line[0][i] == 0 && line[1][i] == 0 ? Double.NaN : line[0][i];
            double sin = sign * line[1][i];
            line[0][i] = cos * turn.inPhase() - sin * turn.quadrature();
            line[1][i] = sin * turn.inPhase() + cos * turn.quadrature();
        }
        return line;
    }
}
