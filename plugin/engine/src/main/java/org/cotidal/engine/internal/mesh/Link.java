package org.cotidal.engine.internal.mesh;

/**
 * Two waters between which the tide can pass.
 *
 * @param gate the x and y of one end of the line where they meet, then those of its other end
 * @param share how much of the fall from the first to the second lies before the gate
 */
record Link(int from, int to, double[] gate, Passage passage, double share, Kind kind) {
    /** How the link is known. */
    enum Kind {
        /** The soundings show it. */
        SOUNDED,
        /** It is assumed, across land that cuts a water off. */
        BREACH,
        /** It is assumed, to reach a gauge ashore. It has no water on the map. */
        RIVER
    }

    /** An assumed link, with its gate at one place. */
    static Link assumed(int from, int to, double x, double y, Passage passage, Kind kind) {
        return new Link(from, to, new double[] {x, y, x, y}, passage, 0.5, kind);
    }

    Link between(int first, int second) {
        return new Link(first, second, gate, passage, share, kind);
    }
}
