package org.cotidal.formats.exchange;

import java.util.Locale;

/** The two layouts in which the IERS publishes a tide model's spherical harmonics. */
public enum HarmonicForm {
    /** Heights of water in centimetres, for the wave's whole argument. */
    HEIGHTS,
    /** Changes of Stokes coefficients in units of 1e-11, for Doodson's argument without the wave's constant. */
    STOKES;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
