package org.cotidal.engine.internal.loading;

import org.cotidal.engine.astronomy.Harmonic;

/** How one wave's load moves one place. */
public record Displacement(Harmonic up, Harmonic west, Harmonic south) {}
