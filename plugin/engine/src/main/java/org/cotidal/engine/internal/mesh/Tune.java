package org.cotidal.engine.internal.mesh;
public final class Tune { public static double of(String n, double d) { return Double.parseDouble(System.getProperty(n, "" + d)); } }
