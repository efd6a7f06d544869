package org.cotidal.engine.internal.quality;

/**
 * A lasting change of a gauge's clock or zero.
 *
 * @param row the first row of the record after it
 * @param size the seconds by which the clock went forward, or the metres by which the heights rose
 */
record Shift(int row, double size) {}
