/**
 * The SLD styles: templates among this package's resources, filled in by {@link org.cotidal.styles.ChartStyle} with
 * colours and classes that fit a layer's values. Colours are {@code 0xRRGGBB} in sRGB; bands count from 1, as in SLD.
 */
@NullMarked
package org.cotidal.styles;

import org.jspecify.annotations.NullMarked;
