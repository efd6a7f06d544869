package org.cotidal.engine.internal.collocation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.collocation.Covariance.BroadField;
import org.cotidal.engine.internal.collocation.Covariance.ShortField;
import org.cotidal.engine.internal.collocation.Covariance.TrackNoise;
import org.cotidal.engine.internal.gridding.Gridder;
import org.cotidal.engine.internal.gridding.Sample;
import org.cotidal.engine.internal.gridding.SampleGraph;
import org.cotidal.engine.internal.sea.SeaGraph;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;

/**
 * Least-squares collocation in overlapping patches, with covariances estimated in each. The package's description has
 * the equations and references.
 *
 * <ol>
 *   <li>The sea is covered with {@link Patch}es.
 *   <li>A sample of them gives the {@link Calibration}: the covariances' shapes, and each channel's noise.
 *   <li>Each patch is turned into its {@link Modes}, and the channels of each species into {@link Components}, whose
 *       {@link Spectrum} sets a Wiener filter and the error.
 *   <li>The patches' predictions are averaged with weights that fall to zero at their rims ({@link PatchAverage}).
 * </ol>
 *
 * <p>The large scales need no separate fit: a patch's mean is free, and its smooth modes pass the filter whole.
 */
public final class Collocation implements Gridder {
    /**
     * Empirical. The tide is smooth, so its patches are wide: 500 cells span several tracks, and 180 clusters keep the
     * eigenproblem, whose cost is their cube, to milliseconds. The search starts from a quarter of the deep sea's
     * semidiurnal wavelength, with a little detail.
     */
    private static final Plan WAVES = Plan.complex(
                    "Mapping the tide",
                    Patch.Size.ofSamples(500).inClusters(180),
                    new Covariance(
                            BroadField.matern32(2000), ShortField.ofRatioAndKilometres(0.1, 200), TrackNoise.MESOSCALE))
            .calibratedOn(16);

    /**
     * Empirical. The geoid is rough, so its patches are small, hardly merged, and start with more and shorter detail.
     * With one real channel each says little of the shapes, so more of them are sampled.
     */
    private static final Plan LEVEL = Plan.real(
                    "Mapping mean sea level",
                    Patch.Size.ofSamples(140).inClusters(110),
                    new Covariance(
                            BroadField.matern32(1000), ShortField.ofRatioAndKilometres(0.4, 70), TrackNoise.MESOSCALE))
            .calibratedOn(96);

    /** One patch in this many is sampled for the calibration, which tries some tens of shapes on each. */
    private static final int CALIBRATED_SHARE = 6;

    /** Yet at least this many, so that no one patch decides. */
    private static final int LEAST_CALIBRATED = 4;

    /**
     * Empirical: the prior standard deviation of the log of a patch's noise variance about the calibrated one. It is
     * tight, because stated errors already follow the eddies, and a free noise would swallow a shelf's short signal.
     */
    private static final double NOISE_LOG_SIGMA = 0.15;

    private final double reach;

    /**
     * How one kind of field is mapped.
     *
     * @param parts 2 for complex channels, 1 for real ones
     * @param start where the search for the covariance's shape starts
     * @param calibrated the most patches that this search uses
     */
    private record Plan(String task, int parts, Patch.Size size, Covariance start, int calibrated) {
        static Plan complex(String task, Patch.Size size, Covariance start) {
            return new Plan(task, 2, size, start, LEAST_CALIBRATED);
        }

        static Plan real(String task, Patch.Size size, Covariance start) {
            return new Plan(task, 1, size, start, LEAST_CALIBRATED);
        }

        Plan calibratedOn(int patches) {
            return new Plan(task, parts, size, start, patches);
        }
    }

    /** Fills gaps of up to twice {@code reach} metres by sea. */
    public Collocation(double reach) {
        this.reach = reach;
    }

    @Override
    public double margin() {
        return SampleGraph.MARGIN * reach;
    }

    @Override
    public Waves waves(
            Lattice lattice, Seabed seabed, List<Sample> samples, List<Constituent> waves, Progress progress) {
        return map(
                WAVES,
                SampleGraph.ofTide(lattice, seabed, samples, reach, progress),
                waves.stream().mapToInt(Constituent::species).toArray(),
                progress);
    }

    @Override
    public SurfaceField level(Lattice lattice, LandMask land, List<Sample> samples, Progress progress) {
        WaveField field = map(LEVEL, SampleGraph.ofLevel(lattice, land, samples, reach, progress), new int[1], progress)
                .fields()
                .get(0);
        return new SurfaceField(field.inPhase(), field.error());
    }

    /** Maps every channel of a network's samples; those with the same {@code species} may help each other. */
    private static Waves map(Plan plan, SampleGraph network, int[] species, Progress progress) {
        List<Patch.Centre> centres = Patch.centres(network, plan.size(), progress);
        if (centres.isEmpty()) {
            throw new InputException(
                    "Every observation lies inland. Are longitude and latitude swapped, or is a longitude positive west?");
        }
        SeaGraph.Search search = network.graph().search();
        int count = Math.min(
                plan.calibrated(),
                Math.max(Math.min(LEAST_CALIBRATED, centres.size()), centres.size() / CALIBRATED_SHARE));
        List<Patch> sample = IntStream.range(0, count)
                .mapToObj(i -> Patch.around(
                        centres.get((int) ((i + 0.5) * centres.size() / count)), network, plan.size(), search))
                .toList();
        Calibration calibration =
                Calibration.of(network.samples(), sample, plan.start(), plan.parts(), progress.part(0, 0.2));
        PatchAverage average = new PatchAverage(network.graph().lattice(), species.length);
        Workers.forEach(
                centres.size(),
                progress.part(0.2, 1),
                plan.task(),
                network.graph()::search,
                (own, i) -> map(
                        Patch.around(centres.get(i), network, plan.size(), own),
                        plan.parts(),
                        species,
                        calibration,
                        average));
        return new Waves(average.fields(), calibration.errorRatio());
    }

    private static void map(Patch patch, int parts, int[] species, Calibration calibration, PatchAverage average) {
        double offset = patch.offset(parts);
        Modes modes = Modes.of(patch, calibration, offset, patch.targetPlaces());
        Spectrum.Fitter fitter = new Spectrum.Fitter(modes.eigenvalues(), parts, true);
        for (int kind : Arrays.stream(species).distinct().toArray()) {
            int[] channels = IntStream.range(0, species.length)
                    .filter(c -> species[c] == kind)
                    .toArray();
            List<Modes.Coefficients> data =
                    Arrays.stream(channels).mapToObj(modes.data()::get).toList();
            List<Estimate> estimates = new Components(data, fitter, NOISE_LOG_SIGMA).estimates(modes);
            for (int k = 0; k < channels.length; k++) {
                average.add(channels[k], patch, estimates.get(k), calibration.units()[channels[k]], offset);
            }
        }
    }
}
