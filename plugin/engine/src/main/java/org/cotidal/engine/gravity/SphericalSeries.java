package org.cotidal.engine.gravity;

import java.util.function.Function;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.spectral.Parallels;
import org.cotidal.engine.spectral.Spectra;

/** A gravity model summed as it is published, in geocentric latitude and distance. */
record SphericalSeries(GravityModel model, Ellipsoid ellipsoid) implements GravitySeries {
    @Override
    public int degree() {
        return model.coefficients().degree();
    }

    @Override
    public Function<double[], Spectra> on(Shell shell) {
        return reduced -> {
            double[] sines = new double[reduced.length];
            double[] cosines = new double[reduced.length];
            double[] ratios = new double[reduced.length];
            for (int i = 0; i < reduced.length; i++) {
                double distance = Math.hypot(shell.axial(reduced[i]), shell.north(reduced[i]));
                sines[i] = shell.north(reduced[i]) / distance;
                cosines[i] = shell.axial(reduced[i]) / distance;
                ratios[i] = model.radius() / distance;
            }
            return new Parallels(sines, cosines, ratios).sum(model.coefficients());
        };
    }
}
