package org.cotidal.engine.internal.dynamics;

/**
 * A finished wave.
 *
 * @param heights at the nodes: the wave, or with a prior the correction to it
 * @param variances those of its error
 * @param residuals each observation's distance from the fit
 * @param withheld its distance from a fit without its pass or gauge; NaN if that was not tried
 */
record FittedWave(
        WaveData data,
        double[] heights,
        double[] variances,
        double[] residuals,
        double[] withheld,
        ObservationErrors errors) {}
