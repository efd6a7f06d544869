package org.cotidal.engine.chart;

import org.locationtech.jts.geom.LineString;

/**
 * One unbroken line along which a quantity has one value; greater values lie on its left. On a lattice that wraps,
 * longitudes run on past its edge: see {@link Antimeridian}.
 */
public record Isoline(double value, LineString line) {}
