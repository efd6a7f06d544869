package org.cotidal.engine.internal.mesh;

/**
 * What {@link Waters} needs of a {@link Link}: the line from (x1, y1) to (x2, y2) where its two waters meet, and how the
 * height changes on the way.
 *
 * @param share how much of the fall from the first node to the second lies before the gate
 * @param sharpness the power by which that fall gathers at the gate, as it does at an inlet; or {@link #SIDE} or {@link #RIVER}
 */
record Gate(int from, int to, float x1, float y1, float x2, float y2, float share, float sharpness) {
    /** The link is a triangle's side, along which heights are linear. */
    static final float SIDE = 0;

    /** The link is an assumed river, which runs from the gate to its second node. */
    static final float RIVER = -1;

    private static final double SHARPEST = 8;

    static Gate of(Link link, boolean side) {
        double[] ends = link.gate();
        double sharpness = Math.max(
                1, Math.min(SHARPEST, link.passage().span() / link.passage().length()));
        return new Gate(
                link.from(),
                link.to(),
                (float) ends[0],
                (float) ends[1],
                (float) ends[2],
                (float) ends[3],
                (float) link.share(),
                side
                        ? SIDE
                        : link.kind() == Link.Kind.RIVER
                                ? RIVER
                                : link.kind() == Link.Kind.BREACH ? (float) SHARPEST : (float) sharpness);
    }

    int other(int node) {
        return node == from ? to : from;
    }
}
