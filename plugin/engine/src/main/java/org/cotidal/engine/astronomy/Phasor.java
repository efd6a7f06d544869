package org.cotidal.engine.astronomy;

/** A complex number, as a nodal correction f exp(iu) is. */
record Phasor(double real, double imaginary) {
    static final Phasor ONE = new Phasor(1, 0);

    static Phasor polar(double size, double radians) {
        return new Phasor(size * Math.cos(radians), size * Math.sin(radians));
    }

    Phasor plus(Phasor other) {
        return new Phasor(real + other.real, imaginary + other.imaginary);
    }

    Phasor times(Phasor other) {
        return new Phasor(
                real * other.real - imaginary * other.imaginary, real * other.imaginary + imaginary * other.real);
    }

    Phasor conjugate() {
        return new Phasor(real, -imaginary);
    }
}
