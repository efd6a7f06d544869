package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.List;
import org.cotidal.engine.sphere.Plane;

/** One ground track, with the sites on it where heights are gathered. Tracks compare by identity. */
final class Track {
    private final int number;
    private final List<Site> sites = new ArrayList<>();
    private int pass;

    /** Takes its place in the order of discovery, and the pass number of the arc that first showed it. */
    Track(int number, int pass) {
        this.number = number;
        this.pass = pass;
    }

    int number() {
        return number;
    }

    /** {@link Arc#UNNUMBERED} when none of its heights states one. */
    int pass() {
        return pass;
    }

    List<Site> sites() {
        return sites;
    }

    /** Whether an arc with this pass number may lie on it. */
    boolean allows(int other) {
        return pass == other || pass == Arc.UNNUMBERED || other == Arc.UNNUMBERED;
    }

    void learn(int other) {
        pass = pass == Arc.UNNUMBERED ? other : pass;
    }

    long heights() {
        return sites.stream().mapToLong(site -> site.count).sum();
    }

    /** The position of an early height, round which later ones are gathered. */
    static final class Site {
        final Track track;
        final Plane plane;
        final int index;
        final double headingEast;
        final double headingNorth;

        /** How many heights the survey found nearest to it. */
        int count;

        Site(Track track, double lon, double lat, double[] heading) {
            this.track = track;
            plane = new Plane(lon, lat);
            index = track.sites.size();
            headingEast = heading[0];
            headingNorth = heading[1];
        }
    }
}
