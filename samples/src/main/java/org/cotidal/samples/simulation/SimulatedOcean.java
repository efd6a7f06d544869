package org.cotidal.samples.simulation;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.gravity.Geoid;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Coast;
import org.cotidal.formats.gravity.GravityFiles;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;

/**
 * The true state of the simulated sea. Its tides are interpolated from real gauges, and its mean level is the geoid of
 * a real gravity field plus an invented topography, which averages zero over the sea that the altimeter sees.
 */
public final class SimulatedOcean {
    public static final List<Constituent> WAVES = Constituent.list("M2 S2 N2 K2 K1 O1 P1 Q1");
    public static final Conventions CONVENTIONS =
            new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN);
    /** The potential of the geoid, m2/s2. */
    public static final double W0 = Geoid.CONVENTIONAL_W0;

    /** The Black and Caspian seas, which no ocean tide enters. */
    private static final List<Box> INLAND = List.of(new Box(27, 40.8, 42, 48), new Box(46, 36, 56, 48));
    /** Degrees: four nodes to the shortest half wavelength of the gravity model. */
    private static final double GEOID_STEP = 0.25;

    private final Map<Constituent, WaveField> tides;
    private final Field geoid;
    private final Field topography;

    /** Builds the ocean from {@code constants.csv} and {@code gravity.gfc.gz} in a folder. */
    public SimulatedOcean(Path data, Progress progress) {
        tides = GaugeTides.interpolate(gauges(data), WAVES, Coast.land(), progress.part(0, 0.6));
        Lattice lattice = Lattice.cells(Box.WORLD, GEOID_STEP);
        geoid = Geoid.heights(gravity(data), W0, lattice, CONVENTIONS, progress.part(0.6, 1));
        double mean = seaMean(Topography::at);
        topography = Field.of(SeaSpace.LATTICE, (lon, lat) -> Topography.at(lon, lat) - mean);
    }

    /** The area-weighted mean of a function over the sea under the altimeter, wherever it has a value. */
    public static double seaMean(DoubleBinaryOperator function) {
        Lattice lattice = Lattice.cells(new Box(-180, -66, 180, 66), 1);
        double sum = 0;
        double area = 0;
        for (int cell = 0; cell < lattice.size(); cell++) {
            double lon = lattice.lon(cell % lattice.columns());
            double lat = lattice.lat(cell / lattice.columns());
            double value = isSea(lon, lat) ? function.applyAsDouble(lon, lat) : Double.NaN;
            if (!Double.isNaN(value)) {
                double weight = Math.cos(Math.toRadians(lat));
                sum += weight * value;
                area += weight;
            }
        }
        return sum / area;
    }

    static boolean isSea(double lon, double lat) {
        return !Coast.land().isLand(lon, lat) && INLAND.stream().noneMatch(sea -> sea.contains(lon, lat));
    }

    public WaveField wave(Constituent wave) {
        return Objects.requireNonNull(tides.get(wave));
    }

    /** The height of a surface: the topography above the geoid, and the others as {@link #CONVENTIONS} says. */
    public double surface(Surface surface, double lon, double lat) {
        return switch (surface) {
            case GEOID -> geoid.smoothAt(lon, lat);
            case SST -> topography.at(lon, lat);
            case MSL -> geoid.smoothAt(lon, lat) + topography.at(lon, lat);
        };
    }

    /** The tide, given the terms that a {@link TidalBasis} of {@link #WAVES} has for an instant. */
    double tide(double lon, double lat, double[] terms) {
        double height = 0;
        int term = 0;
        for (WaveField field : tides.values()) {
            height += field.inPhase().at(lon, lat) * terms[term]
                    + field.quadrature().at(lon, lat) * terms[term + 1];
            term += 2;
        }
        return height;
    }

    /** The summer's warming, metres: highest in late September in the north, and in late March in the south. */
    static double season(double lat, double seconds) {
        return 0.05 * Math.sin(Math.toRadians(2 * lat)) * Math.cos(2 * Math.PI * (seconds / Times.YEAR - 0.73));
    }

    /** The standard deviation of the eddies, metres: 4 cm, and more where the topography is steep and currents fast. */
    double eddies(double lon, double lat) {
        return 0.04 + 0.35 * Math.abs(topography.at(lon, lat + 1) - topography.at(lon, lat - 1));
    }

    static List<Station> gauges(Path data) {
        try (InputFiles files = open(data.resolve("constants.csv"));
                Observations table = Observations.open(files, ReadOptions.NONE, Progress.NONE)) {
            return table.stations();
        }
    }

    private static GravityModel gravity(Path data) {
        try (InputFiles files = open(data.resolve("gravity.gfc.gz"))) {
            return GravityFiles.read(files.single(), Integer.MAX_VALUE, Instant.EPOCH, Progress.NONE);
        }
    }

    private static InputFiles open(Path file) {
        return InputFiles.of(new InputFile(file.toString(), file), Progress.NONE);
    }
}
