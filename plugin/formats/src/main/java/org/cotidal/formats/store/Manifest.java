package org.cotidal.formats.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * The {@code model.json} entry of a model file, which is a zip archive. Each wave and surface is a further
 * entry, {@code fields/<quantity>.tif}, stored as it is: a GeoTIFF of LERC tiles. From format 3, waves may
 * instead lie on one mesh, under {@code mesh/}, as {@code MeshArchive} writes it. In format 1 each part of it was an
 * entry, {@code fields/<quantity>/<part>}, of little-endian 32-bit floats in the order of its lattice.
 *
 * @param agency whose nodal corrections the waves take; absent from format 1, where they are Schureman's
 * @param companions the waves of each {@code Companion} that the model has, named as in {@code east/M2}; absent before format 3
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
        @Nullable Map<String, List<Grid>> companions,
        boolean ownCoast,
        Map<String, JsonNode> history) {
    static final int VERSION = 3;
    static final String ENTRY = "model.json";
    static final String WATERS = "mesh/waters";
    static final String SECTIONS = "mesh/sections";
    static final String ATTACHMENTS = "attachments/";
    static final List<String> WAVE_PARTS = List.of("in_phase", "quadrature");
    static final List<String> SURFACE_PARTS = List.of("height");
    static final String ERROR = "standard_error";

    /**
     * What a wave on the mesh has beside its nodes.
     *
     * @param area outside which it has no value
     * @param detail the lattice of a grid that is added to it, in the usual entry; null if there is none
     */
    record OnMesh(double[] area, @Nullable Lattice detail, boolean hasTransports) {}

    /**
     * The fields of one wave or surface.
     *
     * @param lattice that of its grid; for a wave on the mesh, the one that it is drawn on by default
     * @param mesh null for a grid
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Grid(
            String name,
            Lattice lattice,
            boolean hasError,
            @Nullable OnMesh mesh) {
        Constituent wave() {
            return Constituent.named(name.substring(name.indexOf('/') + 1));
        }

        /** The entry of a wave's values at the nodes of the mesh. */
        String nodesEntry() {
            return "mesh/heights/" + name;
        }

        String transportsEntry() {
            return "mesh/transports/" + name;
        }

        String entry() {
            return "fields/" + name + ".tif";
        }

        /** The entry of one part in format 1. */
        String entry(String part) {
            return "fields/" + name + "/" + part;
        }
    }
}
