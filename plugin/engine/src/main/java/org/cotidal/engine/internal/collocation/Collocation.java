package org.cotidal.engine.internal.collocation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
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
 * Least-squares collocation in overlapping patches, with covariances estimated in each.
 *
 * <p>Each {@link Patch} is turned into its {@link Modes}; the channels of each species are turned into
 * {@link Components}, whose {@link Spectrum} sets a Wiener filter and the error; and the patches are blended with
 * weights that fall to zero at their rims. The large scales need no separate fit: a patch's mean is free, and its
 * smooth modes pass the filter whole.
 */
public final class Collocation implements Gridder {
    private static final Plan WAVES = new Plan(
            "Mapping the tide",
            2,
            new Patch.Size(500, 180),
            new Covariance(2_000_000, false, 0.1, 200_000, 0.75, 100_000),
            16);
    private static final Plan LEVEL = new Plan(
            "Mapping mean sea level",
            1,
            new Patch.Size(140, 110),
            new Covariance(1_000_000, false, 0.4, 70_000, 0.75, 100_000),
            96);

    /** How far the log of a patch's noise variance may lie from the calibrated one. */
    private static final double NOISE_DOUBT = 0.15;

    private final double reach;

    /**
     * How one kind of field is mapped.
     *
     * @param parts 2 for complex channels, 1 for real ones
     * @param start where the search for the covariance's shape starts
     * @param calibrated how many patches that search uses
     */
    private record Plan(String task, int parts, Patch.Size size, Covariance start, int calibrated) {}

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

    /** Maps every channel of a layout's samples; those with the same {@code species} may help each other. */
    private static Waves map(Plan plan, SampleGraph layout, int[] species, Progress progress) {
        List<Patch.Centre> centres = Patch.centres(layout, plan.size(), progress);
        if (centres.isEmpty()) {
            throw new InputException(
                    "Every observation lies inland. Are longitude and latitude swapped, or is a longitude positive west?");
        }
        SeaGraph.Search search = layout.graph().search();
        int count = Math.min(plan.calibrated(), Math.max(Math.min(4, centres.size()), centres.size() / 6));
        List<Patch> sample = IntStream.range(0, count)
                .mapToObj(i -> Patch.around(
                        centres.get((int) ((i + 0.5) * centres.size() / count)), layout, plan.size(), search))
                .toList();
        Calibration calibration =
                Calibration.of(layout.samples(), sample, plan.start(), plan.parts(), progress.part(0, 0.2));
        PatchAverage blend = new PatchAverage(layout.graph().lattice(), species.length);
        Workers.forEach(
                centres.size(),
                progress.part(0.2, 1),
                plan.task(),
                layout.graph()::search,
                (own, i) -> map(
                        Patch.around(centres.get(i), layout, plan.size(), own),
                        plan.parts(),
                        species,
                        calibration,
                        blend));
        return new Waves(blend.fields(), calibration.errorRatio());
    }

    private static void map(Patch patch, int parts, int[] species, Calibration calibration, PatchAverage blend) {
        double offset = patch.offset(parts);
        Modes modes = Modes.of(patch, calibration, offset, patch.targetPlaces());
        Spectrum.Fitter fitter = new Spectrum.Fitter(modes.strengths(), parts, true);
        for (int kind : Arrays.stream(species).distinct().toArray()) {
            int[] channels = IntStream.range(0, species.length)
                    .filter(c -> species[c] == kind)
                    .toArray();
            List<Modes.Coefficients> data =
                    Arrays.stream(channels).mapToObj(modes.data()::get).toList();
            List<Estimate> estimates = new Components(data, fitter, NOISE_DOUBT).estimates(modes);
            for (int k = 0; k < channels.length; k++) {
                blend.add(channels[k], patch, estimates.get(k), calibration.units()[channels[k]], offset);
            }
        }
    }
}
