package org.cotidal.engine.gravity;

import java.util.function.Function;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.spectral.Spectra;

/** One way to sum a gravity model near an ellipsoid. */
interface GravitySeries {
    GravityModel model();

    Ellipsoid ellipsoid();

    int degree();

    /** For a block of reduced latitudes on a shell, the spectra of the attraction's potential in units of GM / R. */
    Function<double[], Spectra> on(Shell shell);
}
