/**
 * Parts the sea's height above a gravity model's geoid into topography, which is smooth, and the geoid that the model
 * lacks. Heights are metres. Scales are degrees of a great circle, and spectra are by spherical-harmonic degree.
 */
@NullMarked
package org.cotidal.engine.internal.topography;

import org.jspecify.annotations.NullMarked;
