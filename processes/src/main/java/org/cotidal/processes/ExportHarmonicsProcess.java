package org.cotidal.processes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.gravity.TideHarmonics;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.formats.Coast;
import org.cotidal.formats.exchange.HarmonicForm;
import org.cotidal.formats.exchange.ImportedModel;
import org.cotidal.formats.store.StoredModel;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:ExportHarmonics} process. */
@DescribeProcess(
        title = "Export spherical harmonics",
        description = "Expands a model's waves in prograde and retrograde spherical harmonics, as orbit software takes"
                + " them. Land, and sea that the model does not cover, count as zero.")
public final class ExportHarmonicsProcess {
    @DescribeResult(
            name = "result",
            description = "Text in the layout of the IERS's fes2004.dat (heights, cm) or fes2004_Cnm-Snm.dat (changes"
                    + " of Stokes coefficients, 1e-11).")
    public CoefficientFile execute(
            @DescribeParameter(name = "model", description = "The name of a stored model.") String model,
            @DescribeParameter(
                            name = "degree",
                            min = 0,
                            minValue = 0,
                            description =
                                    "The highest degree; by default 100, or as much of it as the model's grid holds.")
                    @Nullable
                    Integer degree,
            @DescribeParameter(
                            name = "form",
                            defaultValue = "heights",
                            description = "Heights of water, or the changes of Stokes coefficients that they cause.")
                    HarmonicForm form,
            @DescribeParameter(
                            name = "constituents",
                            min = 0,
                            description = "The constituents to export, separated by commas; by default all.")
                    @Nullable
                    String constituents,
            @DescribeParameter(
                            name = "tide",
                            min = 0,
                            description =
                                    "The ocean or the geocentric tide. By default the ocean's, unless the model is geocentric and its load cannot be had.")
                    @Nullable
                    TideKind tide,
            LoadInputs world,
            Access access,
            Progress progress) {
        TideKind kind = tide == null ? TideKind.OCEAN : LoadInputs.part(tide).kind();
        try (StoredModel stored = access.openToDownload(model);
                LoadInputs.Opened load = world.openToDownload(stored, access, progress.silent())) {

            boolean converted = load.tide().converts(kind) && (tide != null || load.isAvailable());
            TideModel tides = converted ? load.tide().as(kind) : stored.model();
            List<Constituent> waves = (constituents == null ? tides.constituents() : Constituent.list(constituents))
                    .stream()
                            .sorted(Comparator.comparingDouble(Constituent::speed))
                            .toList();
            TideHarmonics harmonics = TideHarmonics.of(tides, waves, degree, land(stored), progress);
            return new CoefficientFile(
                    converted ? model + (kind == TideKind.OCEAN ? " (less" : " (plus") + " its load tide)" : model,
                    tides.conventions().tide(),
                    harmonics,
                    form);
        }
    }

    /** The same with no {@code tide} and no {@code globalModel}, as Cotidal 1.0.0 has it. */
    public CoefficientFile execute(
            String model,
            @Nullable Integer degree,
            HarmonicForm form,
            @Nullable String constituents,
            Access access,
            Progress progress) {
        return execute(model, degree, form, constituents, null, LoadInputs.NONE, access, progress);
    }

    /** A model that was summed from harmonics has the land in it already; to cut it again would change its terms. */
    private static LandMask land(StoredModel stored) {
        JsonNode imported = stored.history().get(ImportModelProcess.NAME);
        boolean summed =
                imported != null && imported.path("layout").asText().equals(ImportedModel.Layout.HARMONICS.toString());

        return summed ? LandMask.NONE : Coast.land();
    }
}
