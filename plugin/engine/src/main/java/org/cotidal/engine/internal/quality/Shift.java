package org.cotidal.engine.internal.quality;

/**
 * A lasting change of a gauge's clock, zero or unit.
 *
 * @param row the first row of the record after it
 * @param size the seconds by which the clock went forward, the metres by which the heights rose, or the factor by which
 *     their numbers grew
 */
record Shift(int row, double size) {}
