package org.cotidal.formats.observation.internal.altimetry;

/**
 * What a product's handbook says of its heights, and its variables do not.
 *
 * @param tideRemoved whether its heights above the ellipsoid have lost the tide
 * @param storedStandard the models behind an {@code ssha}, should the file come from RADS
 */
record Provenance(boolean tideRemoved, RadsStandard storedStandard) {
    static final Provenance UNKNOWN = new Provenance(false, RadsStandard.ofStored("", Double.NaN));
}
