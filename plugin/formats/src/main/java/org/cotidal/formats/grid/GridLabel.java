package org.cotidal.formats.grid;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.TideKind;

/**
 * What a grid shows. Written into its file, it lets a reader, or an import, know without being told.
 *
 * @param conventions those of the grid's heights, which need not be the model's
 * @param warning why its values are not to be relied on; empty if nothing speaks against them
 * @param separation whether its first band is a vertical datum's height above the ellipsoid, which PROJ can apply
 * @param more further attributes, such as the epoch of a datum
 */
public record GridLabel(
        String model,
        String quantity,
        Conventions conventions,
        String warning,
        boolean separation,
        Map<String, String> more) {
    public GridLabel(String model, String quantity, Conventions conventions) {
        this(model, quantity, conventions, "", false, Map.of());
    }

    /** The global attributes, in a fixed order; what is unknown is left out. */
    public Map<String, String> attributes() {
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("model", model);
        Optional<Constituent> wave = Constituent.find(quantity);
        attributes.put(
                GridFile.QUANTITY,
                wave.map(Constituent::name).orElse(quantity.strip().toLowerCase(Locale.ROOT)));
        if (wave.isPresent()) {
            attributes.put("argument", wave.get().argument().toString());
        } else if (conventions.ellipsoid() != Ellipsoid.UNKNOWN) {
            attributes.put(GridFile.ELLIPSOID, conventions.ellipsoid().toString());
            attributes.put(GridFile.TIDE_SYSTEM, conventions.tideSystem().toString());
        }
        if (conventions.tide() != TideKind.UNKNOWN) {
            attributes.put(GridFile.TIDE_KIND, conventions.tide().toString());
        }
        attributes.putAll(more);
        if (!warning.isEmpty()) {
            attributes.put("warning", warning);
        }
        return attributes;
    }
}
