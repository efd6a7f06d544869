package org.cotidal.samples;

import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.samples.simulation.SimulatedOcean;

/**
 * How well a grid holds the simulated truth, over the sea under the altimeter and weighted by area. For a wave, both
 * figures are also averaged over its period.
 *
 * @param signal the RMS of the truth, metres
 * @param error the RMS of the difference, metres
 */
record Recovery(double signal, double error) {
    /** Compares what {@code Grid} gives by default for a wave or a surface. */
    static Recovery of(String quantity, Raster raster, SimulatedOcean ocean) {
        return Constituent.find(quantity)
                .map(wave -> ofWave(new WaveField(band(raster, 2), band(raster, 3), null), ocean.wave(wave)))
                .orElseGet(() -> ofSurface(Surface.valueOf(quantity.toUpperCase(Locale.ROOT)), band(raster, 0), ocean));
    }

    private static Recovery ofWave(WaveField fitted, WaveField truth) {
        return new Recovery(
                rms((lon, lat) -> truth.at(lon, lat).amplitude()) / Math.sqrt(2),
                rms((lon, lat) -> truth.at(lon, lat).distanceTo(fitted.at(lon, lat))) / Math.sqrt(2));
    }

    private static Recovery ofSurface(Surface surface, Field fitted, SimulatedOcean ocean) {
        Ellipsoid simulated = SimulatedOcean.CONVENTIONS.ellipsoid();
        DoubleBinaryOperator truth = (lon, lat) -> ocean.surface(surface, lon, lat)
                + (surface == Surface.SST ? 0 : simulated.shiftTo(Ellipsoid.WGS84, lat));
        Lattice lattice = fitted.lattice();
        // At the grid's own nodes: between them, the error would be that of interpolating a rough surface.
        return new Recovery(rms(truth), rms((lon, lat) -> {
            int column = (int) Math.round(lattice.column(lon));
            int row = (int) Math.round(lattice.row(lat));
            return fitted.node(column, row) - truth.applyAsDouble(lattice.lon(column), lattice.lat(row));
        }));
    }

    private static double rms(DoubleBinaryOperator function) {
        return Math.sqrt(SimulatedOcean.seaMean((lon, lat) -> Math.pow(function.applyAsDouble(lon, lat), 2)));
    }

    private static Field band(Raster raster, int index) {
        return new Field(raster.lattice(), raster.bands().get(index).values());
    }
}
