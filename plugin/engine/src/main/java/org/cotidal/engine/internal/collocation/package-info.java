/**
 * Local least-squares collocation (kriging, or optimal interpolation): the refined method. Distances and heights are
 * metres. A <em>channel</em> is one field being mapped: a wave's complex constant, or mean sea level. A variance is that
 * of one <em>part</em>, in-phase or quadrature.
 *
 * <p>With observations l = t + n, signal covariances C and noise covariances D, collocation predicts the signal at P as
 *
 * <pre>
 * s(P)     = c(P)' (C + D)^-1 l
 * var s(P) = C(P, P) - c(P)' (C + D)^-1 c(P)
 * </pre>
 *
 * where c(P) holds the covariances between P and the observations (Moritz 1980). To audit the method, read in this
 * order: {@code Collocation}, which runs the steps; {@code Patch}, the observations of one local solution;
 * {@code Covariance}, the functions behind C and D; {@code Modes}, which makes both diagonal; {@code Spectrum} and
 * {@code Calibration}, which estimate them; {@code Components}, which filters; and {@code PatchAverage}.
 *
 * <p>It departs from the textbook in four ways. Distance is travel time by sea. The covariances are estimated again in
 * every patch. Waves of one species are solved together. The error variance includes that of those estimates.
 *
 * <p>A constant called <em>empirical</em> follows from no theory: it was chosen while the method was developed on
 * simulated altimetry.
 *
 * <ul>
 *   <li>Flury, B. N. (1984). Common principal components in k groups. Journal of the American Statistical Association
 *       79, 892-898.
 *   <li>Moritz, H. (1980). Advanced Physical Geodesy. Wichmann, Karlsruhe.
 *   <li>Prasad, N. G. N. and Rao, J. N. K. (1990). The estimation of the mean squared error of small-area estimators.
 *       Journal of the American Statistical Association 85, 163-171.
 *   <li>Rasmussen, C. E. and Williams, C. K. I. (2006). Gaussian Processes for Machine Learning. MIT Press.
 * </ul>
 */
@NullMarked
package org.cotidal.engine.internal.collocation;

import org.jspecify.annotations.NullMarked;
