package org.cotidal.formats.grid.internal;

import org.cotidal.formats.grid.Layer;

/** What a file may state of a layer beyond its name and unit, whatever its format. */
public enum Statement {
    /** The reference system: {@code EPSG:25831}, with a vertical one as in {@code EPSG:25831+5861}, or WKT. */
    CRS,
    /** Present if the axes are not longitude and latitude. */
    PROJECTED,
    /** The six numbers of an {@code AffineTransform} from the axes to the reference system, for a rotated grid. */
    ROTATION,
    /** Metres: the semi-major axis of the ellipsoid in a CF grid mapping. */
    SEMI_MAJOR_AXIS,
    /** {@code up} or {@code down}. */
    POSITIVE,
    /** Any words about the vertical datum. */
    DATUM,
    /** Titles and credits, which may name the product. */
    ORIGIN,
    /** The factor and offset that the values were unpacked with. */
    SCALE,
    OFFSET;

    /** Empty when not stated. */
    public String of(Layer layer) {
        return layer.statements().getOrDefault(name(), "");
    }

    double of(Layer layer, double standard) {
        double number = of(layer).isEmpty() ? Double.NaN : Double.parseDouble(of(layer));
        return Double.isNaN(number) ? standard : number;
    }

    /** The layer with this stated too, unless the text is blank. */
    public Layer on(Layer layer, String text) {
        return text.isBlank() ? layer : layer.stating(name(), text.strip());
    }
}
