package org.cotidal.engine.internal.loading;

/** What displacements are counted from. The two differ by a shift of the whole Earth (Blewitt 2003). */
public enum Origin {
    /** The centre of mass of the solid Earth. */
    CE,
    /** That of the solid Earth and the water together, which satellites circle. */
    CM
}
