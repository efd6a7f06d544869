package org.cotidal.engine.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.Archive;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;

/**
 * The stored form of cells and stations. A cell's sums are stored about their means, in single precision, which halves
 * the file and moves a constant by less than a micrometre.
 */
final class SumsArchive {
    private SumsArchive() {}

    static void write(Cell cell, Archive.Writer out) {
        double[] first = new double[cell.width];
        Arrays.setAll(first, i -> cell.products[Cell.at(i, 0)]);
        float[] central = new float[Cell.at(cell.width - 1, 0)];
        for (int i = 1; i < cell.width; i++) {
            for (int j = 1; j <= i; j++) {
                central[Cell.at(i - 1, j - 1)] =
                        (float) (cell.products[Cell.at(i, j)] - first[i] * first[j] / first[0]);
            }
        }
        out.count(cell.overflights);
        out.count(cell.heights);
        out.doubles(first);
        out.floats(central);
        out.doubles(cell.scatter);
        out.text(cell.first);
        out.count(cell.later.size());
        cell.later.forEach((mission, sum) -> {
            out.text(mission);
            out.doubles(sum);
        });
    }

    static void read(Cell cell, Archive.Reader in) {
        cell.overflights = in.count();
        cell.heights = in.count();
        double[] first = in.doubles();
        float[] central = in.floats();
        for (int i = 0; i < cell.width; i++) {
            cell.products[Cell.at(i, 0)] = first[i];
            for (int j = 1; j <= i; j++) {
                cell.products[Cell.at(i, j)] = central[Cell.at(i - 1, j - 1)] + first[i] * first[j] / first[0];
            }
        }
        System.arraycopy(in.doubles(), 0, cell.scatter, 0, cell.scatter.length);
        cell.first = in.text().intern();
        for (long left = in.count(); left > 0; left--) {
            cell.later.put(in.text().intern(), in.doubles());
        }
    }

    static void write(Station station, Archive.Writer out) {
        out.text(station.name());
        out.doubles(
                station.lon(),
                station.lat(),
                station.pass() == null ? Double.NaN : station.pass(),
                station.mean(),
                station.warnings().size());
        out.count(station.constants().size());
        station.constants().forEach((wave, value) -> {
            out.text(wave.name());
            out.doubles(value.inPhase(), value.quadrature(), value.error());
        });
        station.warnings().forEach(warning -> {
            out.text(warning.code().toString());
            out.text(warning.message());
        });
    }

    static Station readStation(Archive.Reader in) {
        String name = in.text();
        double[] numbers = in.doubles();
        Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
        for (long left = in.count(); left > 0; left--) {
            Constituent wave = Constituent.named(in.text());
            double[] value = in.doubles();
            constants.put(wave, new Harmonic(value[0], value[1], value[2]));
        }
        List<Warning> warnings = new ArrayList<>();
        // Formats 1 and 2 kept no warnings, and their numbers end with the mean.
        for (int left = numbers.length > 4 ? (int) numbers[4] : 0; left > 0; left--) {
            Optional<Warning.Code> code = Warning.Code.parse(in.text());
            String message = in.text();
            code.ifPresent(known -> warnings.add(new Warning(known, message)));
        }
        return new Station(
                name,
                numbers[0],
                numbers[1],
                Double.isNaN(numbers[2]) ? null : (int) numbers[2],
                numbers[3],
                constants,
                warnings);
    }
}
