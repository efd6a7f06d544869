package org.cotidal.engine.internal.dynamics;

/** One wave on a mesh: its height at each node, and its transport in each element, m2/s. */
record Motion(double[] heights, double[] transports) {}
