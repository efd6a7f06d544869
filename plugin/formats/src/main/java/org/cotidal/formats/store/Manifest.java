package org.cotidal.formats.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * The {@code model.json} entry of a model file, which is a zip archive. Each wave and surface is a further
 * entry, {@code fields/<quantity>.tif}, stored as it is: a GeoTIFF of LERC tiles. In format 1 each part of it was an
 * entry, {@code fields/<quantity>/<part>}, of little-endian 32-bit floats in the order of its lattice.
 *
 * @param agency whose nodal corrections the waves take; absent from format 1, where they are Schureman's
 * @param ownCoast as {@code TideModel.hasOwnCoast}; false when absent
 * @param history the report of each process that made or changed the model, by process name
 */
record Manifest(
        int formatVersion,
        String created,
        Conventions conventions,
        @Nullable Agency agency,
        List<Grid> waves,
        List<Grid> surfaces,
        boolean ownCoast,
        Map<String, JsonNode> history) {
    static final int VERSION = 2;
    static final String ENTRY = "model.json";
    static final String ATTACHMENTS = "attachments/";
    static final List<String> WAVE_PARTS = List.of("in_phase", "quadrature");
    static final List<String> SURFACE_PARTS = List.of("height");
    static final String ERROR = "standard_error";

    /** The fields of one wave or surface. */
    record Grid(String name, Lattice lattice, boolean hasError) {
        String entry() {
            return "fields/" + name + ".tif";
        }

        /** The entry of one part in format 1. */
        String entry(String part) {
            return "fields/" + name + "/" + part;
        }
    }
}
