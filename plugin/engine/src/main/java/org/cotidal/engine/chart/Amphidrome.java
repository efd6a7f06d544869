package org.cotidal.engine.chart;

/**
 * A place where a wave's amplitude vanishes, and round which its high water travels once in a period.
 *
 * @param anticlockwise the sense of that travel, seen from above
 */
public record Amphidrome(double lon, double lat, boolean anticlockwise) {}
