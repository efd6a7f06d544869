package org.cotidal.engine.internal.gridding;

import java.util.List;
import org.cotidal.engine.astronomy.Harmonic;

/**
 * What is known at one place: a constant for each channel being mapped. Mean sea level is one channel with no
 * quadrature part.
 *
 * @param alongTrack whether its errors are shared with its neighbours, as eddies make those of altimetry
 */
public record Sample(double lon, double lat, boolean alongTrack, List<Harmonic> values) {}
