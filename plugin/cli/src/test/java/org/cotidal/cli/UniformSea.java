package org.cotidal.cli;

import java.nio.file.Path;
import java.util.Map;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;

/** Stores models whose tide is the same everywhere, so that what they predict can be worked out by hand. */
final class UniformSea {
    private UniformSea() {}

    /** S2 alone, with its crest at midnight and noon UTC, on a sea level of 10 m above the TOPEX ellipsoid. */
    static void store(Path home, String name, double amplitude) {
        Lattice lattice = new Lattice(1, -60, 2, 2, 180, 61);
        TideModel model = new TideModel(
                        new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN))
                .withWave(
                        Constituent.named("S2"),
                        () -> new WaveField(
                                Field.of(lattice, (lon, lat) -> amplitude), Field.of(lattice, (lon, lat) -> 0), null))
                .withSurface(Surface.MSL, () -> new SurfaceField(Field.of(lattice, (lon, lat) -> 10), null));
        try (ModelClaim claim = new ModelStore(home).claim(name, false)) {
            claim.commit(model, Map.of(), Map.of(), Progress.NONE);
        }
    }
}
