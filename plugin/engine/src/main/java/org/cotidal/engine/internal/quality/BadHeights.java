package org.cotidal.engine.internal.quality;

import java.util.BitSet;
import org.cotidal.engine.quality.Finding;

/**
 * Heights that are certainly not the sea's, for one reason.
 *
 * @param rows of the record, at least one
 * @param value what the gauge read there; NaN for a sloping line, or a creek that drains
 */
record BadHeights(Finding.Kind kind, BitSet rows, double value) {}
