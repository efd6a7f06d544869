package org.cotidal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;

/**
 * A model named {@code basins}: a square degree of sea, parted at 29.5 W by a wall 3 km thick, with land north of 45.8 N.
 * Its tide is the same everywhere, and is that of {@code constants-for-mllw.csv}.
 */
final class TwoBasins {
    /** Metres, from an independent sum of every turn from 2020 to 2038. */
    static final double MLLW = -1.175;

    /** The datums of every ninth day are those of all within this. */
    static final double SAMPLING = 0.002;

    private static final Map<String, double[]> WAVES = Map.of(
            "M2", new double[] {1, 100},
            "S2", new double[] {0.3, 140},
            "K1", new double[] {0.2, 200},
            "O1", new double[] {0.15, 180});

    private TwoBasins() {}

    static void store(Path home) {
        Lattice lattice = Lattice.cells(new Box(-30, 45, -29, 46), 0.01);
        Field sea = Field.of(lattice, (lon, lat) -> Math.abs(lon + 29.5) < 0.02 || lat > 45.8 ? Double.NaN : 1);
        TideModel model = new TideModel(Conventions.UNKNOWN).withOwnCoast();
        for (Constituent wave : Constituent.list("M2 S2 K1 O1")) {
            double[] polar = WAVES.get(wave.name());
            double lag = Math.toRadians(polar[1]);
            model = model.withWave(
                    wave,
                    () -> new WaveField(
                            Field.of(lattice, (lon, lat) -> sea.at(lon, lat) * polar[0] * Math.cos(lag)),
                            Field.of(lattice, (lon, lat) -> sea.at(lon, lat) * polar[0] * Math.sin(lag)),
                            null));
        }
        try (ModelClaim claim = new ModelStore(home).claim("basins", false)) {
            claim.commit(model, Map.of(), Map.of(), Progress.NONE);
        }
    }

    static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
