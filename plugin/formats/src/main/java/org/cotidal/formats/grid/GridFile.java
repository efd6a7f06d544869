package org.cotidal.formats.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.formats.input.InputFile;

/**
 * An open file of grids, for one thread.
 *
 * @param attributes the text of a global attribute, by its name in any case; empty when absent
 * @param closer lets go of the file
 */
public record GridFile(InputFile file, List<Layer> layers, UnaryOperator<String> attributes, Runnable closer)
        implements AutoCloseable {
    /** The global attributes in which Cotidal's own files state what they hold. */
    public static final String QUANTITY = "quantity";

    public static final String ELLIPSOID = "ellipsoid";
    public static final String TIDE_SYSTEM = "tide_system";
    public static final String TIDE_KIND = "tide_kind";

    /** The layer of an OTIS grid file: metres of water at the nodes of one component's transports, and none on land. */
    public static final String DEPTH = "depth";

    /** The first layer whose whole name matches a regular expression, in any case. */
    public Optional<Layer> find(String names) {
        Pattern pattern = Pattern.compile(names, Pattern.CASE_INSENSITIVE);
        return layers.stream()
                .filter(layer -> pattern.matcher(layer.name()).matches())
                .findFirst();
    }

    /** The layer with this name, refusing one that is not there. */
    public Layer named(String name) {
        return find(Pattern.quote(name))
                .orElseThrow(() -> file.error("it has no grid '" + name + "'; it has " + layerNames() + "."));
    }

    public List<String> layerNames() {
        return layers.stream().map(Layer::name).toList();
    }

    /** What the attributes state. A horizontal datum is no statement of the ellipsoid of heights, and is not used. */
    public Conventions conventions() {
        return new Conventions(
                Reference.ELLIPSOID,
                stated(ELLIPSOID, Ellipsoid.UNKNOWN),
                stated(TIDE_SYSTEM, TideSystem.UNKNOWN),
                stated(TIDE_KIND, TideKind.UNKNOWN));
    }

    /** Reads such spellings as "TOPEX/Poseidon", "WGS 84", "mean_tide" and "tide-free". */
    private <E extends Enum<E>> E stated(String attribute, E unknown) {
        String text = attributes.apply(attribute).toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]|TIDE|POSEIDON", "");
        return Arrays.stream(unknown.getDeclaringClass().getEnumConstants())
                .filter(choice -> choice.name().equals(text))
                .findFirst()
                .orElse(unknown);
    }

    @Override
    public void close() {
        closer.run();
    }
}
