package org.cotidal.formats.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.sphere.Lattice;

/**
 * The {@code model.json} entry of a model file, which is a zip archive. Each field is a further entry,
 * {@code fields/<quantity>/<part>}, of little-endian 32-bit floats in the order of its lattice.
 *
 * @param history the report of each process that made or changed the model, by process name
 */
record Manifest(
        int formatVersion,
        String created,
        Conventions conventions,
        List<Grid> waves,
        List<Grid> surfaces,
        Map<String, JsonNode> history) {
    static final int VERSION = 1;
    static final String ENTRY = "model.json";
    static final String ATTACHMENTS = "attachments/";
    static final String IN_PHASE = "in_phase";
    static final String QUADRATURE = "quadrature";
    static final String HEIGHT = "height";
    static final String ERROR = "standard_error";

    /** The fields of one wave or surface. */
    record Grid(String name, Lattice lattice, boolean hasError) {
        String entry(String part) {
            return "fields/" + name + "/" + part;
        }
    }
}
