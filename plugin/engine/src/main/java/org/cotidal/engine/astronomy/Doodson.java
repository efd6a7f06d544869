package org.cotidal.engine.astronomy;

/**
 * An astronomical argument V: whole multiples of lunar time and of four mean longitudes, plus a constant.
 *
 * <p>Lunar time tau is 15 degrees for each hour since midnight UTC, plus h, less s. The mean longitudes are linear in
 * time (J2000 values and rates), and UTC stands in for dynamical time; both together move the Moon by about 0.01
 * degrees within a century of 2000.
 *
 * @param tau the multiple of mean lunar time, which is the species
 * @param moon of s, the Moon's mean longitude
 * @param sun of h, the Sun's
 * @param perigee of p, the lunar perigee's
 * @param perihelion of p', the solar perigee's
 * @param offset degrees, a multiple of 90 in (-180, 180]
 */
public record Doodson(int tau, int moon, int sun, int perigee, int perihelion, int offset) {
    static final Doodson ZERO = new Doodson(0, 0, 0, 0, 0, 0);

    static final Longitude MOON = new Longitude(218.3164477, 481_267.88123421);
    static final Longitude SUN = new Longitude(280.46646, 36_000.76983);
    static final Longitude PERIGEE = new Longitude(83.3532465, 4069.0137287);
    static final Longitude PERIHELION = new Longitude(282.93735, 1.71946);
    static final Longitude NODE = new Longitude(125.04452, -1934.136261);

    public Doodson {
        offset = 180 - Math.floorMod(180 - offset, 360);
    }

    /** Degrees an hour. */
    double speed() {
        return 15.0 * tau
                + (moon - tau) * MOON.speed()
                + (sun + tau) * SUN.speed()
                + perigee * PERIGEE.speed()
                + perihelion * PERIHELION.speed();
    }

    /** V at the epoch of the time scale, degrees. */
    double atEpoch() {
        return offset
                + (moon - tau) * MOON.at(0)
                + (sun + tau) * SUN.at(0)
                + perigee * PERIGEE.at(0)
                + perihelion * PERIHELION.at(0);
    }

    Doodson plus(int times, Doodson other) {
        return new Doodson(
                tau + times * other.tau,
                moon + times * other.moon,
                sun + times * other.sun,
                perigee + times * other.perigee,
                perihelion + times * other.perihelion,
                offset + times * other.offset);
    }

    /** Doodson's number, such as {@code 255.555}; X, E and T stand for 10, 11 and 12, and * for any other digit. */
    public String number() {
        return "" + digit(tau) + digit(moon + 5) + digit(sun + 5) + "." + digit(perigee + 5) + digit(5)
                + digit(perihelion + 5);
    }

    private static char digit(int value) {
        return value < 0 || value > 12 ? '*' : "0123456789XET".charAt(value);
    }

    /** The formula, such as {@code tau - 2s + p - 90}. */
    @Override
    public String toString() {
        String sum = term(tau, "tau")
                + term(moon, "s")
                + term(sun, "h")
                + term(perigee, "p")
                + term(perihelion, "p'")
                + term(offset, "");
        return (sum.startsWith(" + ") ? sum.substring(3) : sum).strip();
    }

    private static String term(int multiple, String symbol) {
        if (multiple == 0) {
            return "";
        }
        return (multiple < 0 ? " - " : " + ") + (Math.abs(multiple) == 1 ? "" : Math.abs(multiple)) + symbol;
    }

    /** A mean longitude: degrees at noon on 2000-01-01, and degrees a Julian century. */
    record Longitude(double atJ2000, double rate) {
        private static final double CENTURY = 100 * Times.YEAR;

        double at(double seconds) {
            return atJ2000 + rate * (seconds - Times.DAY / 2) / CENTURY;
        }

        /** Degrees an hour. */
        double speed() {
            return rate * Times.HOUR / CENTURY;
        }
    }
}
