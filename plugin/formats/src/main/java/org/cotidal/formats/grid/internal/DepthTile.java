package org.cotidal.formats.grid.internal;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.grid.internal.DepthOptions.Positive;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.internal.coast.BundledShore;
import org.cotidal.formats.table.LengthUnit;

/**
 * The part of one file that lies in and round a box, with what the file states and what a sample of it shows. The file
 * is not kept open, as there may be thousands.
 *
 * @param xs the nodes to read, in the file's reference system, as are {@code ys}
 * @param cropped whether the file has other nodes too
 * @param unit empty if nothing states it
 * @param span metres across the whole file
 */
record DepthTile(
        InputFile file,
        Supplier<GridFile> opener,
        Frame frame,
        Axis xs,
        Axis ys,
        boolean cropped,
        Optional<LengthUnit> unit,
        Optional<Positive> positive,
        boolean namedDepth,
        DepthDatum datum,
        Fills fills,
        Sign.Tally tally,
        double span) {

    /** At most this many lines, and nodes of each, are sampled for fill values. */
    private static final int SAMPLES = 256;

    /** About this many of the samples are compared with the shoreline. */
    private static final int SHORE_SAMPLES = 2000;

    /**
     * Where a file's axes lie.
     *
     * @param assumed whether nothing says so
     */
    record Frame(ReferenceSystem system, boolean assumed) {
        /** Takes the system that the layer states, or else the one {@code given}, or else degrees. */
        static Frame of(
                InputFile file, Layer layer, Supplier<String> given, Function<String, ReferenceSystem> systems) {
            String crs = Statement.CRS.of(layer).isEmpty() ? given.get() : Statement.CRS.of(layer);
            boolean degrees = Statement.PROJECTED.of(layer).isEmpty()
                    && Arrays.stream(layer.lons()).allMatch(lon -> Math.abs(lon) <= 720)
                    && Arrays.stream(layer.lats()).allMatch(lat -> Math.abs(lat) <= 91);
            if (crs.isEmpty() && !degrees) {
                throw file.error("its coordinates are not degrees, and it states no CRS that can be read. Put its .prj"
                        + " beside it, or give FitModel a bathymetryCrs such as EPSG:25831.");
            }
            String rotation = Statement.ROTATION.of(layer);
            try {
                ReferenceSystem system = crs.isEmpty() ? ReferenceSystem.WGS84 : systems.apply(crs);
                if (!rotation.isEmpty()) {
                    system = system.rotated(new AffineTransform(Arrays.stream(rotation.split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray()));
                } else if (system.inDegrees() && !degrees) {
                    throw new InputException("its coordinates are not degrees, as those of " + system.name() + " are.");
                }
                return new Frame(system, crs.isEmpty());
            } catch (InputException e) {
                throw file.error(String.valueOf(e.getMessage()));
            } catch (NoninvertibleTransformException e) {
                throw file.error("its cells have no area.");
            }
        }
    }

    /** Empty if none of the file lies in the box. */
    static Optional<DepthTile> survey(
            GridFile grids, Supplier<GridFile> opener, Frame frame, DepthOptions options, Box box, Progress progress) {
        InputFile file = grids.file();
        Layer layer = HeightGrids.relief(grids);
        ReferenceSystem system = frame.system();
        Axis allXs = system.inDegrees()
                ? Axis.longitudes(file, layer.lons())
                : Axis.even(file, layer.lons(), "x coordinates");
        Axis allYs = system.inDegrees()
                ? Axis.latitudes(file, layer.lats())
                : Axis.even(file, layer.lats(), "y coordinates");
        Window whole = Window.of(allXs, allYs);
        Axis xs;
        Axis ys;
        if (system.inDegrees()) {
            xs = near(allXs.part(box.west(), box.width()), box.west() + box.width() / 2);
            ys = allYs.part(box.south(), box.north() - box.south());
        } else {
            Optional<Window> wanted = whole.footprint(system, box).flatMap(part -> {
                double[] places = Window.of(part).samples();
                system.fromLonLat().accept(places);
                return Window.round(places);
            });
            if (wanted.isEmpty()) {
                return Optional.empty();
            }
            xs = allXs.between(wanted.get().west(), wanted.get().east());
            ys = allYs.between(wanted.get().south(), wanted.get().north());
        }
        if (xs.size() == 0 || ys.size() == 0) {
            return Optional.empty();
        }
        Optional<LengthUnit> unit = Optional.ofNullable(options.unit()).or(() -> unit(file, layer, system));
        double[][] sample = sample(layer, progress);
        Fills fills = new Fills(layer, sample[0], unit.orElse(LengthUnit.METRE).metres());
        return Optional.of(new DepthTile(
                file,
                opener,
                frame,
                xs,
                ys,
                xs.size() < allXs.size() || ys.size() < allYs.size(),
                unit,
                Stream.of(Statement.POSITIVE.of(layer), system.vertical().positive())
                        .flatMap(text -> Arrays.stream(Positive.values())
                                .filter(way -> way.name().equalsIgnoreCase(text)))
                        .findFirst(),
                layer.name().toLowerCase(Locale.ROOT).contains("depth"),
                DepthDatum.of(file, layer, system, options),
                fills,
                tally(sample[0], sample[1], fills, system),
                whole.metres(system, allYs.step()) * Math.max(allXs.size(), allYs.size())));
    }

    /** The same longitudes in the turn of the globe that is nearest one, so that neighbouring tiles have neighbouring numbers. */
    private static Axis near(Axis lons, double lon) {
        double middle = lons.at((lons.size() - 1) / 2.0);
        double turns = Math.rint((lon + Angles.wrap180(middle - lon) - middle) / 360);
        return new Axis(lons.first() + 360 * turns, lons.step(), lons.indices());
    }

    private static Optional<LengthUnit> unit(InputFile file, Layer layer, ReferenceSystem system) {
        String stated = layer.unit().isBlank() ? system.vertical().unit() : layer.unit();
        if (stated.isBlank()) {
            return Optional.empty();
        }
        // The US survey foot is longer by two parts in a million.
        return Optional.of(LengthUnit.find(stated.replaceFirst("(?i).*(foot|feet|ftUS|us.ft).*", "ft"))
                .or(() -> LengthUnit.find(stated.replaceFirst("[\\s(].*", "")))
                .orElseThrow(() -> file.error("the unit of " + layer.name() + ", '" + stated + "', is not a length.")));
    }

    /** Values from all over a layer, and their pairs of coordinates. */
    private static double[][] sample(Layer layer, Progress progress) {
        double[] across = layer.byMeridian() ? layer.lons() : layer.lats();
        double[] along = layer.byMeridian() ? layer.lats() : layer.lons();
        int lines = Math.min(SAMPLES, across.length);
        int nodes = Math.min(SAMPLES, along.length);
        double[] values = new double[lines * nodes];
        double[] places = new double[2 * values.length];
        int count = 0;
        for (int i = 0; i < lines; i++) {
            progress.checkCancelled();
            int line = (int) ((i + 0.5) * across.length / lines);
            double[] read = layer.lines().apply(line);
            for (int j = 0; j < nodes; j++) {
                int node = (int) ((j + 0.5) * along.length / nodes);
                values[count] = read[node];
                places[2 * count] = layer.byMeridian() ? across[line] : along[node];
                places[2 * count + 1] = layer.byMeridian() ? along[node] : across[line];
                count += Double.isNaN(read[node]) ? 0 : 1;
            }
        }
        return new double[][] {Arrays.copyOf(values, count), places};
    }

    private static Sign.Tally tally(double[] values, double[] places, Fills fills, ReferenceSystem system) {
        int[] valid = IntStream.range(0, values.length)
                .filter(i -> Math.abs(fills.screen(values[i])) > 0)
                .toArray();
        Sign.Tally tally = Sign.Tally.NONE;
        // An odd stride does not keep to a few columns.
        for (int i = 0; i < valid.length; i += valid.length / SHORE_SAMPLES | 1) {
            double[] place = Arrays.copyOfRange(places, 2 * valid[i], 2 * valid[i] + 2);
            system.toLonLat().accept(place);
            tally = tally.plus(
                    Sign.Tally.of(values[valid[i]], BundledShore.shore().isLand(place[0], place[1])));
        }
        return tally;
    }

    /** Whether another tile has cells of this size, in a system that puts them in the same places, with the same sign. */
    boolean isLike(DepthTile other) {
        double[] middle = window().middle();
        double[] back = middle.clone();
        frame.system().toLonLat().andThen(other.frame.system().fromLonLat()).accept(back);
        double east = frame.system().inDegrees() ? Angles.wrap180(back[0] - middle[0]) : back[0] - middle[0];
        return Math.hypot(east / xs.step(), (back[1] - middle[1]) / ys.step()) < 0.1
                && Math.abs(other.xs.step() / xs.step() - 1) * Math.max(1000, other.xs.size()) < 0.25
                && Math.abs(other.ys.step() / ys.step() - 1) * Math.max(1000, other.ys.size()) < 0.25
                && positive.equals(other.positive)
                && datum.datum() == other.datum.datum();
    }

    Window window() {
        return Window.of(xs, ys);
    }

    /** Takes the value in metres, with the file's sign, at a column of {@link #xs} and a row of {@link #ys}. */
    interface Cells {
        void accept(int column, int row, double metres);
    }

    /** Hands on those nodes that have a value, from every line or from one in {@code stride}. */
    void read(int stride, Cells cells, Progress progress) {
        double metres = unit.orElse(LengthUnit.METRE).metres();
        try (GridFile grids = opener.get()) {
            Layer layer = HeightGrids.relief(grids);
            int[] lines = (layer.byMeridian() ? xs : ys).indices();
            int[] along = (layer.byMeridian() ? ys : xs).indices();
            IntStream.range(0, lines.length)
                    .filter(line -> line % stride == stride / 2 || line == lines.length - 1 || line == 0)
                    .boxed()
                    .sorted(Comparator.comparingInt(line -> lines[line]))
                    .forEachOrdered(line -> {
                        progress.checkCancelled();
                        double[] values = layer.lines().apply(lines[line]);
                        for (int i = 0; i < along.length; i++) {
                            double value = metres * fills.screen(values[along[i]]);
                            if (!Double.isNaN(value)) {
                                cells.accept(layer.byMeridian() ? line : i, layer.byMeridian() ? i : line, value);
                            }
                        }
                    });
        }
    }
}
