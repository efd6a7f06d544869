package org.cotidal.processes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.exchange.ImportOptions;
import org.cotidal.formats.exchange.ImportedModel;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.store.ModelClaim;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:ImportModel} process. */
@DescribeProcess(
        title = "Import a model",
        description =
                "Stores a published tide model or mean sea surface, so that every other process can use it. Reads"
                        + " FES, EOT, GOT, HAMTIDE, DTU, TPXO and other OTIS models and TMD3's netCDF as they are published, in a"
                        + " file, folder or archive; GeoTIFF and GTX; and the IERS's files of spherical harmonics. A model's load"
                        + " tide is kept beside its heights, and so are its currents: FES's and HAMTIDE's velocities, or the transports of OTIS, with their grid file, and of TMD3.")
public final class ImportModelProcess {
    /** The key of this process's report in a model's history. */
    static final String NAME = "ImportModel";

    /** The inputs that say what the files do not. */
    public record Description(
            @DescribeParameter(
                    name = "ellipsoid",
                    min = 0,
                    description = "The ellipsoid of a sea surface or geoid whose file does not state it.")
            @Nullable
            Ellipsoid ellipsoid,

            @DescribeParameter(
                    name = "tideSystem",
                    min = 0,
                    description = "The permanent-tide system of a surface whose file does not state it. A mean"
                            + " sea surface is by default in the mean system; a geoid has no default.")
            @Nullable
            TideSystem tideSystem,

            @DescribeParameter(
                    name = "tideKind",
                    min = 0,
                    description = "The tide in files that do not state it; by default ocean, as in FES, EOT and GOT.")
            @Nullable
            TideKind tideKind,

            @DescribeParameter(
                    name = "quantity",
                    min = 0,
                    description =
                            "What a single file holds, if its name does not say: a constituent, msl, sst or geoid.")
            @Nullable
            String quantity,

            @DescribeParameter(
                    name = "variable",
                    min = 0,
                    description = "The variable or band that holds the surface, in a single file with several.")
            @Nullable
            String variable,

            @DescribeParameter(
                    name = "units",
                    min = 0,
                    description = "The unit of heights in files that do not state it: m, cm, mm or ft.")
            @Nullable
            String units) {}

    /** The inputs that choose a part of the source. */
    public record Part(
            @DescribeParameter(
                    name = "constituents",
                    min = 0,
                    description = "The constituents to import, separated by commas; by default all.")
            @Nullable
            String constituents,

            @DescribeParameter(
                    name = "bbox",
                    min = 0,
                    description = "west,south,east,north in degrees: import only the nodes in and round this box.")
            @Nullable
            Box bbox,

            @DescribeParameter(
                    name = "resolution",
                    min = 0,
                    minValue = 0.0001,
                    maxValue = 30,
                    description = "Degrees. Grids keep every so many nodes, at most this far apart; harmonics"
                            + " are summed at this spacing. By default nothing is lost.")
            @Nullable
            Double resolution) {}

    private record Result(
            String name,
            String source,
            ImportedModel.Layout layout,
            List<Constituent> constituents,
            Map<String, List<Constituent>> companions,
            List<Surface> surfaces,
            Conventions conventions,
            List<ImportedModel.Grid> grids,
            List<String> skipped,
            List<String> warnings) {}

    @DescribeResult(
            name = "result",
            description =
                    "JSON: the constituents, surfaces and conventions of the stored model; companions, the waves of which it has the load tide or the east and north current; the file and size of"
                            + " each grid; what was skipped, and why; and warnings.")
    public Report execute(
            @DescribeParameter(name = "name", description = "The name to store the model under.") String name,
            @DescribeParameter(
                            name = "source",
                            min = 0,
                            description =
                                    "A file, folder, glob, zip or gzip. On a server it lies in the store's data folder.")
                    @Nullable
                    String source,
            @DescribeParameter(name = "data", min = 0, description = "An uploaded file or zip, in place of source.")
                    @Nullable
                    Upload data,
            Description said,
            Part part,
            @DescribeParameter(
                            name = "overwrite",
                            defaultValue = "false",
                            description = "Whether to replace a model of this name.")
                    boolean overwrite,
            Access access,
            Progress progress) {
        try (ModelClaim claim = access.claim(name, overwrite);
                InputFiles files = files(source, data, access, progress.part(0, 0.1))) {
            ImportedModel imported =
                    ImportedModel.of(files, GridInputs.FORMATS, options(said, part), progress.silent());
            TideModel model = imported.model();
            if (model.conventions().tide() == TideKind.NONE
                    && !model.constituents().isEmpty()) {
                throw new InputException("tideKind: these files hold waves, so give ocean or geocentric, not none.");
            }
            Result result = new Result(
                    name,
                    files.name(),
                    imported.layout(),
                    model.constituents(),
                    companions(model),
                    model.surfaces(),
                    model.conventions(),
                    imported.grids(),
                    imported.skipped(),
                    imported.warnings());
            claim.commit(model, Map.of(NAME, result), Map.of(), progress.part(0.1, 1));
            return new Report(result);
        }
    }

    private static Map<String, List<Constituent>> companions(TideModel model) {
        Map<String, List<Constituent>> waves = new LinkedHashMap<>();
        for (Companion kind : Companion.values()) {
            model.companion(kind).ifPresent(companion -> waves.put(kind.toString(), companion.constituents()));
        }
        return waves;
    }

    private static InputFiles files(@Nullable String source, @Nullable Upload data, Access access, Progress progress) {
        if (source != null && data == null) {
            return access.files(source, progress);
        }
        if (data != null && source == null) {
            return access.files(data, progress);
        }
        throw new InputException("Give the files to import in one of the inputs source and data.");
    }

    private static ImportOptions options(Description said, Part part) {
        return new ImportOptions(
                said.quantity(),
                said.variable(),
                said.units(),
                Constituent.list(Objects.requireNonNullElse(part.constituents(), "")),
                Objects.requireNonNullElse(part.bbox(), Box.WORLD),
                part.resolution(),
                new Conventions(
                        Reference.UNKNOWN,
                        Objects.requireNonNullElse(said.ellipsoid(), Ellipsoid.UNKNOWN),
                        Objects.requireNonNullElse(said.tideSystem(), TideSystem.UNKNOWN),
                        Objects.requireNonNullElse(said.tideKind(), TideKind.UNKNOWN)));
    }
}
