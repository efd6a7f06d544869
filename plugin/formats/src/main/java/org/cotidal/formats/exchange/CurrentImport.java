package org.cotidal.formats.exchange;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.GridFormat;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.internal.current.SpeedUnit;

/**
 * Finds one component of a model's currents among its files, reading only their headers. A transport is divided by the
 * depth at its own node, which is in the grid file that has the same nodes. It serves one import.
 */
final class CurrentImport {
    private static final Pattern TRANSPORT =
            Pattern.compile("(?i)(cm|centimet(?:er|re)s?|m|met(?:er|re)s?) ?(?:\\^?2|²).*");

    /** Degrees by which the same node may differ between files, as single precision leaves it. */
    private static final double SAME = 1e-3;

    private final GridFormat format;
    private final List<Found> found = new ArrayList<>();
    private final Map<InputFile, Layer> grids = new LinkedHashMap<>();

    /** The wave at an index among those of its file. */
    private record Found(InputFile file, int index, WaveLayers layers) {}

    /**
     * A wave that can be read.
     *
     * @param layer gives its nodes, but no longer its values
     * @param scale the metres a second in the unit of its velocity
     * @param opener opens its files again, and hands the layers of its velocity to a reader
     */
    record Wave(InputFile file, Layer layer, double scale, Consumer<Consumer<WaveLayers>> opener) {}

    CurrentImport(boolean north) {
        format = GridFormat.currents(north);
    }

    /** Notes what a file holds, and says whether that is this component or its depths. */
    boolean offer(InputFile file) {
        Optional<GridFile> opened = format.open(file);
        if (opened.isEmpty()) {
            return false;
        }
        try (GridFile open = opened.get()) {
            open.find(GridFile.DEPTH).ifPresent(depths -> grids.put(file, depths));
            List<WaveLayers> waves = WaveLayers.find(open, null);
            IntStream.range(0, waves.size()).forEach(i -> found.add(new Found(file, i, waves.get(i))));
            return !waves.isEmpty() || grids.containsKey(file);
        }
    }

    /** The waves that are {@code wanted} and can be read. {@code problems} is told why each other one cannot. */
    Map<Constituent, Wave> waves(Predicate<Constituent> wanted, Consumer<String> problems) {
        Map<Constituent, Wave> waves = new LinkedHashMap<>();
        for (Found one : found) {
            Constituent name = one.layers.wave();
            try {
                if (name == null) {
                    throw one.file.error("it has the current of a wave that is not known.");
                }
                Wave earlier = wanted.test(name) ? waves.putIfAbsent(name, wave(one)) : null;
                if (earlier != null) {
                    throw one.file.error(
                            "its current of " + name + " is left out, as " + earlier.file.name() + " has it too.");
                }
            } catch (InputException e) {
                problems.accept(String.valueOf(e.getMessage()));
            }
        }
        if (found.isEmpty()) {
            grids.keySet()
                    .forEach(
                            file -> problems.accept(
                                    file.name()
                                            + ": an OTIS grid file, whose transports (u_*) are not here, so the model has no currents."));
        }
        return waves;
    }

    private Wave wave(Found one) {
        Layer layer = one.layers.first();
        Matcher transport = TRANSPORT.matcher(layer.unit());
        if (!transport.matches()) {
            double scale = SpeedUnit.find(layer.unit())
                    .orElseThrow(() -> one.file.error("its currents are in '" + layer.unit()
                            + "', which is no known unit, so they are left out."))
                    .metresASecond();
            return new Wave(one.file, layer, scale, reader -> read(one, reader));
        }
        InputFile grid = grids.entrySet().stream()
                .filter(depths -> haveSameNodes(depths.getValue(), layer))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> one.file.error(
                        "its transports are left out, as they need the depths in the model's grid file (grid_*)"
                                + (grids.isEmpty() ? "" : ", and the one that is here has other nodes")
                                + ". Import the folder that holds both."));
        double scale = transport.group(1).matches("(?i)c.*") ? 1e-4 : 1;
        return new Wave(one.file, layer, scale, reader -> {
            try (GridFile depths = format.require(grid)) {
                read(one, layers -> reader.accept(layers.over(depths.named(GridFile.DEPTH))));
            }
        });
    }

    private void read(Found one, Consumer<WaveLayers> reader) {
        try (GridFile again = format.require(one.file)) {
            reader.accept(WaveLayers.find(again, null).get(one.index));
        }
    }

    private static boolean haveSameNodes(Layer first, Layer second) {
        return first.byMeridian() == second.byMeridian()
                && areSame(first.lons(), second.lons())
                && areSame(first.lats(), second.lats());
    }

    private static boolean areSame(double[] first, double[] second) {
        return first.length == second.length
                && IntStream.range(0, first.length)
                        .allMatch(i -> Math.abs(Angles.wrap180(first[i] - second[i])) < SAME);
    }
}
