package org.cotidal.engine.internal.dynamics;

import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;

/** A horizontal vector that oscillates, such as a transport or a slope: its eastward and northward parts. */
record Flow(Complex east, Complex north) {
    /** Vector {@code index} of an array that has four numbers for each. */
    static Flow at(double[] parts, int index) {
        return new Flow(Complex.at(parts, 2 * index), Complex.at(parts, 2 * index + 1));
    }

    /** The gradient in an element of a complex field at the nodes. */
    static Flow gradient(Element element, double[] field) {
        double eastRe = 0;
        double eastIm = 0;
        double northRe = 0;
        double northIm = 0;
        for (int k = 0; k < element.nodes().length; k++) {
            int at = 2 * element.nodes()[k];
            eastRe += element.east()[k] * field[at];
            eastIm += element.east()[k] * field[at + 1];
            northRe += element.north()[k] * field[at];
            northIm += element.north()[k] * field[at + 1];
        }
        return new Flow(new Complex(eastRe, eastIm), new Complex(northRe, northIm));
    }

    void addTo(double[] parts, int index) {
        east.addTo(parts, 2 * index);
        north.addTo(parts, 2 * index + 1);
    }

    /** Adds to each corner of an element the water that this transport carries into its share of the sea. */
    void addInflow(Element element, double[] nodes) {
        for (int k = 0; k < element.nodes().length; k++) {
            double x = element.area() * element.east()[k];
            double y = element.area() * element.north()[k];
            nodes[2 * element.nodes()[k]] += x * east.re() + y * north.re();
            nodes[2 * element.nodes()[k] + 1] += x * east.im() + y * north.im();
        }
    }

    /** The same for the transports of all the elements. */
    static double[] inflows(Mesh mesh, double[] transports) {
        double[] nodes = new double[2 * mesh.nodes()];
        for (int e = 0; e < mesh.elements().size(); e++) {
            at(transports, e).addInflow(mesh.elements().get(e), nodes);
        }
        return nodes;
    }

    Flow plus(Flow other) {
        return new Flow(east.plus(other.east), north.plus(other.north));
    }

    Flow times(Complex factor) {
        return new Flow(east.times(factor), north.times(factor));
    }

    Flow times(double factor) {
        return new Flow(east.times(factor), north.times(factor));
    }

    Flow conjugate() {
        return new Flow(east.conjugate(), north.conjugate());
    }

    /** The scalar product, with no conjugate taken. */
    Complex dot(Flow other) {
        return east.times(other.east).plus(north.times(other.north));
    }

    double norm() {
        return east.norm() + north.norm();
    }
}
