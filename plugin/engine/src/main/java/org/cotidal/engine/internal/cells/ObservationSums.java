package org.cotidal.engine.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.sea.LongitudeExtent;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/**
 * All that a map is made from: the least-squares sums of the heights, cell by cell, and the stations. Sums add, so
 * those that are stored and given more heights later equal those gathered in one go.
 */
public final class ObservationSums {
    /** The default waves, strongest first: the eight main ones, then those of long period. */
    public static final List<Constituent> USUAL_WAVES = Constituent.list("M2 K1 S2 O1 N2 P1 K2 Q1 Sa Mf Mm Ssa");

    /** A cell gives a level at two places, so the level's nodes are at least twice as close as the cells. */
    private static final int NODES_PER_SIDE = 2;

    private final CellTable table;
    private final Optional<LevelBins> bins;
    private final Box box;
    private final List<Station> stations = new ArrayList<>();
    private long heights;
    private long rejected;

    /**
     * Starts with nothing.
     *
     * @param waves in order of precedence, should the heights be unable to separate them
     * @param box observations outside it are ignored
     * @param resolution the cell size in degrees
     */
    public ObservationSums(List<Constituent> waves, Box box, double resolution) {
        this(waves, box, resolution, 0);
    }

    /**
     * The same, cutting each side of a cell into {@code binsPerSide} for mean sea level. With 0 the level comes from the
     * cells alone, which needs several overflights of each; so a fit without waves always has bins.
     */
    public ObservationSums(List<Constituent> waves, Box box, double resolution, int binsPerSide) {
        if (Math.abs(Math.IEEEremainder(90, resolution)) > 1e-9) {
            throw new InputException(
                    "resolution: " + resolution + " does not divide 90 degrees. Try 0.125, 0.25, 0.5 or 1.");
        }
        table = new CellTable(resolution, waves);
        int side = waves.isEmpty() ? Math.max(NODES_PER_SIDE, binsPerSide) : binsPerSide;
        bins = side == 0 ? Optional.empty() : Optional.of(new LevelBins(table, side));
        this.box = box;
    }

    /**
     * Adds heights.
     *
     * @param extent a box round them
     * @param robust whether to keep bad heights out, at the cost of reading them again
     */
    public void add(HeightSource source, Box extent, Optional<GeoidGrid> reference, boolean robust, Progress progress) {
        if (source.parts() == 0) {
            return;
        }
        Field surface = reference.map(given -> given.on(levelLattice(extent))).orElse(null);
        Accumulation accumulation = new Accumulation(table, bins, source, box, surface);
        accumulation.run(robust, progress);
        heights += accumulation.heights() - accumulation.rejected();
        rejected += accumulation.rejected();
    }

    /** Adds the stations that lie inside the box. */
    public void add(List<Station> more) {
        more.stream()
                .filter(station -> box.contains(station.lon(), station.lat()))
                .forEach(stations::add);
    }

    /**
     * Adds gauges that were analysed from so many heights. A further record of a gauge that is held is averaged with it,
     * by their errors.
     */
    public void addAnalysed(List<Station> gauges, long count) {
        heights += count;
        for (Station gauge : gauges) {
            IntStream.range(0, stations.size())
                    .filter(i -> stations.get(i).name().equals(gauge.name())
                            && stations.get(i).lon() == gauge.lon()
                            && stations.get(i).lat() == gauge.lat())
                    .findFirst()
                    .ifPresentOrElse(i -> stations.set(i, averaged(stations.get(i), gauge)), () -> stations.add(gauge));
        }
    }

    private static Station averaged(Station first, Station second) {
        Map<Constituent, Harmonic> constants = new LinkedHashMap<>(first.constants());
        DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
        second.constants()
                .forEach((wave, value) -> constants.merge(wave, value, (one, other) -> {
                    double variance = one.error() * one.error();
                    double stated = variance / (variance + other.error() * other.error());
                    double share = Double.isNaN(stated) ? 0.5 : stated;
                    shares.accept(share);
                    return new Harmonic(
                            one.inPhase() + share * (other.inPhase() - one.inPhase()),
                            one.quadrature() + share * (other.quadrature() - one.quadrature()),
                            Math.hypot((1 - share) * one.error(), share * other.error()));
                }));
        double mean = Double.isNaN(first.mean())
                ? second.mean()
                : first.mean() + shares.getAverage() * (second.mean() - first.mean());
        return new Station(first.name(), first.lon(), first.lat(), first.pass(), mean, constants, first.warnings())
                .warned(second.warnings());
    }

    /** How many heights the sums hold. */
    public long heights() {
        return heights;
    }

    /** How many cells hold them. */
    public int cells() {
        return table.indices().length;
    }

    /** How many were kept out as bad. */
    public long rejected() {
        return rejected;
    }

    public List<Station> stations() {
        return Collections.unmodifiableList(stations);
    }

    public List<Constituent> waves() {
        return table.waves();
    }

    public Box box() {
        return box;
    }

    /** The cell size, degrees. */
    public double resolution() {
        return table.step();
    }

    /** The spacing of mean sea level's nodes, degrees. */
    public double levelResolution() {
        return resolution() / nodesPerSide();
    }

    private int nodesPerSide() {
        return bins.map(LevelBins::side).orElse(NODES_PER_SIDE);
    }

    Optional<LevelBins> bins() {
        return bins;
    }

    public void writeTo(Archive.Writer out) {
        out.text(waves().stream().map(Constituent::name).collect(Collectors.joining(",")));
        out.doubles(
                box.west(),
                box.south(),
                box.east(),
                box.north(),
                resolution(),
                bins.map(LevelBins::side).orElse(0));
        out.count(heights);
        out.count(rejected);
        out.count(stations.size());
        stations.forEach(station -> SumsArchive.write(station, out));
        int[] indices = table.indices();
        out.count(indices.length);
        for (int index : indices) {
            out.count(index);
            SumsArchive.write(table.cell(index), out);
            bins.ifPresent(fine -> fine.write(index, out));
        }
    }

    public static ObservationSums readFrom(Archive.Reader in) {
        List<Constituent> waves = Constituent.list(in.text());
        double[] frame = in.doubles();
        // The first format had no bins, and its frame ends with the resolution.
        ObservationSums sums = new ObservationSums(
                waves,
                new Box(frame[0], frame[1], frame[2], frame[3]),
                frame[4],
                frame.length > 5 ? (int) frame[5] : 0);
        sums.heights = in.count();
        sums.rejected = in.count();
        for (long left = in.count(); left > 0; left--) {
            sums.stations.add(SumsArchive.readStation(in));
        }
        for (long left = in.count(); left > 0; left--) {
            int index = (int) in.count();
            SumsArchive.read(sums.table.cell(index), in);
            sums.bins.ifPresent(fine -> fine.read(index, in));
        }
        return sums;
    }

    public CellTable table() {
        return table;
    }

    /** The centres of the cells that cover the observations and a margin of metres. */
    public Lattice waveLattice(double margin) {
        LongitudeExtent coverage = new LongitudeExtent();
        stations.forEach(station -> coverage.add(station.lon(), station.lat()));
        Arrays.stream(table.indices()).forEach(index -> coverage.add(table.lon(index, 0), table.lat(index, 0)));
        return Lattice.alignedCells(coverage.box(margin + 2 * resolution() * Sphere.DEGREE), resolution());
    }

    /** Nodes on the corners of the bins, or else on the centres and edges of the cells, as far as two cells beyond a box. */
    public Lattice levelLattice(Box area) {
        double pad = 2 * resolution();
        Box padded = Box.of(
                area.west() - pad,
                Math.max(-90, area.south() - pad),
                area.east() + pad,
                Math.min(90, area.north() + pad));
        Lattice cells = Lattice.alignedCells(padded, resolution());
        return new Lattice(
                cells.west() - resolution() / 2,
                cells.south() - resolution() / 2,
                levelResolution(),
                levelResolution(),
                nodesPerSide() * cells.columns() + (cells.wraps() ? 0 : 1),
                nodesPerSide() * cells.rows() + 1);
    }
}
