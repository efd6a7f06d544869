package org.cotidal.engine.internal.topography;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a mean of one scale passes and a mean of a coarser one does not. The responses H of all bands add up to one.
 *
 * @param fine degrees; 0 for the values as they are
 * @param coarse degrees; infinite for nothing at all
 */
record Band(SeaSmoother smoother, double fine, double coarse) {
    /** The band's mean square in a field with these variances by degree: the sum of H^2 times them. */
    double energy(IntToDoubleFunction spectrum) {
        return share(n -> response(n) * spectrum.applyAsDouble(n));
    }

    /** The part of that field's variance that falls to this band: the sum of H times them. */
    double share(IntToDoubleFunction spectrum) {
        // The lattice's square of wavenumbers holds as many as a disc of this radius.
        int last = (int) (360 / Math.sqrt(Math.PI) / smoother.lattice().latStep());
        return IntStream.rangeClosed(1, Math.max(1, last))
                .mapToDouble(n -> response(n) * spectrum.applyAsDouble(n))
                .sum();
    }

    /** This band of a field. */
    float[] of(float[] field) {
        float[] from = smoother.mean(node -> field[node], fine);
        float[] to = smoother.mean(node -> field[node], coarse);
        return smoother.atSea(node -> from[node] - to[node]);
    }

    /** H, at a degree. */
    double response(int n) {
        return smoother.response(n, fine) - (Double.isInfinite(coarse) ? 0 : smoother.response(n, coarse));
    }
}
