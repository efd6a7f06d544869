package org.cotidal.engine.internal.mesh;

import java.util.List;

/**
 * The water that a wave moves through each element of a mesh. Over the true depth a transport is the depth-mean current;
 * times a channel's width it is the discharge.
 *
 * @param flows for each element, the in-phase and quadrature parts of the eastward transport, then of the northward, m2/s
 */
public record Transports(Sections sections, float[] flows) {
    /**
     * The elements, which all waves share.
     *
     * @param nodes three for each; a channel's third is -1
     * @param shapes for each, its {@link Element#width} and its true depth
     */
    public record Sections(int[] nodes, float[] shapes) {
        public static Sections of(List<Element> elements) {
            Sections sections = new Sections(new int[3 * elements.size()], new float[2 * elements.size()]);
            for (int e = 0; e < elements.size(); e++) {
                Element element = elements.get(e);
                sections.nodes[3 * e + 2] = -1;
                System.arraycopy(element.nodes(), 0, sections.nodes, 3 * e, element.nodes().length);
                sections.shapes[2 * e] = (float) element.width();
                sections.shapes[2 * e + 1] = (float) element.depth();
            }
            return sections;
        }
    }
}
