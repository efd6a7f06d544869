/** Altimetry products, and how their columns add up to a height with the tide in it. */
@NullMarked
package org.cotidal.formats.observation.internal.altimetry;

import org.jspecify.annotations.NullMarked;
