package org.cotidal.scratch;

import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/** A small model whose values can be worked out by hand, from 60 S to 60 N in cells of 2 degrees. */
public final class TestOcean {
    private static final Lattice LATTICE = new Lattice(-179, -59, 2, 2, 180, 60);

    private TestOcean() {}

    /**
     * M2 has the given amplitude, in metres, and its longitude for a phase. S2, K1 and O1 have 0.4, 0.3 and 0.2 times
     * that amplitude, and phases 30, 60 and 90 degrees later. Mean sea level is 10 m plus a tenth of the latitude.
     */
    public static TideModel withAmplitude(double amplitude) {
        return new TideModel(new Conventions(Reference.ELLIPSOID, Ellipsoid.WGS84, TideSystem.MEAN, TideKind.OCEAN))
                .withWave(Constituent.named("M2"), () -> wave(amplitude, 0))
                .withWave(Constituent.named("S2"), () -> wave(0.4 * amplitude, 30))
                .withWave(Constituent.named("K1"), () -> wave(0.3 * amplitude, 60))
                .withWave(Constituent.named("O1"), () -> wave(0.2 * amplitude, 90))
                .withSurface(Surface.MSL, () -> new SurfaceField(Field.of(LATTICE, (lon, lat) -> 10 + lat / 10), null));
    }

    /**
     * That of 1 m, with the same current everywhere. S4's runs east at this speed at midnight, and north at half of it at
     * 01:30. M2's and S2's are a thousandth of that.
     */
    public static TideModel withCurrents(double speed) {
        TideModel heights = withAmplitude(1);
        TideModel east = new TideModel(heights.conventions());
        TideModel north = east;
        for (Constituent wave : Constituent.list("M2 S2 S4")) {
            double major = wave.name().equals("S4") ? speed : speed / 1000;
            east = east.withWave(wave, () -> steady(major, 0));
            north = north.withWave(wave, () -> steady(0, major / 2));
        }
        return heights.withCompanion(Companion.EAST, east).withCompanion(Companion.NORTH, north);
    }

    private static WaveField steady(double inPhase, double quadrature) {
        return new WaveField(
                Field.of(LATTICE, (lon, lat) -> inPhase),
                Field.of(LATTICE, (lon, lat) -> quadrature),
                Field.of(LATTICE, (lon, lat) -> 0.05));
    }

    private static WaveField wave(double amplitude, double lag) {
        return new WaveField(
                Field.of(LATTICE, (lon, lat) -> amplitude * Math.cos(Math.toRadians(lon + lag))),
                Field.of(LATTICE, (lon, lat) -> amplitude * Math.sin(Math.toRadians(lon + lag))),
                Field.of(LATTICE, (lon, lat) -> 0.01));
    }
}
