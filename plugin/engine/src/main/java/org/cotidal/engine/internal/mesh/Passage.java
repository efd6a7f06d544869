package org.cotidal.engine.internal.mesh;

/**
 * The way from one water's centre to another's, as a row of short stretches of width W, depth H and length ds. It acts
 * as the uniform channel that has the same inertia, and the same quadratic friction.
 *
 * @param inertia the sum of ds / (W H)
 * @param friction the sum of ds / (W^2 H^3)
 * @param shallowness the sum of ds / W
 * @param span the sum of ds
 */
record Passage(double inertia, double friction, double shallowness, double span) {
    static final Passage NONE = new Passage(0, 0, 0, 0);

    /** One uniform stretch. */
    static Passage of(double width, double depth, double length) {
        return new Passage(
                length / (width * depth), length / (width * width * depth * depth * depth), length / width, length);
    }

    /** This, followed by another. */
    Passage then(Passage next) {
        return new Passage(
                inertia + next.inertia, friction + next.friction, shallowness + next.shallowness, span + next.span);
    }

    /** The uniform channel's. */
    double depth() {
        return shallowness / inertia;
    }

    double width() {
        return inertia / (friction * depth() * depth());
    }

    double length() {
        return shallowness * width();
    }
}
