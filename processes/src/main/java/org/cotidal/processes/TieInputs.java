package org.cotidal.processes;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.internal.datums.ModelDatums;
import org.cotidal.engine.internal.datums.TieReport;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.Warning;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.formats.store.internal.StoredDatums;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that tie a fitted model to official datums. */
record TieInputs(
        @DescribeParameter(
                name = "datums",
                min = 0,
                description = "A table of official datums, which the model's then pass through: name, longitude,"
                        + " latitude, and any of mllw, mlw, mtl, mhw, mhhw, lat, hat, cd and a land datum such as"
                        + " navd88, in metres above mean sea level. On a server it lies in the store's data folder.")
        @Nullable
        String source,

        @DescribeParameter(name = "datumsData", min = 0, description = "The same as an upload.") @Nullable
        Upload upload,

        @DescribeParameter(
                name = "epoch",
                min = 0,
                description = "The first and last years over which the model's tidal datums are taken, such as"
                        + " 1983-2001; by default 2020-2038.")
        @Nullable
        String epoch) {

    boolean given() {
        return source != null || upload != null || epoch != null;
    }

    DatumInputs.Chosen over(StoredDatums kept, Access access, Progress progress) {
        return DatumInputs.choose(kept, epoch, access.files("datums", source, upload, progress), progress);
    }

    /** Stores a model again, with these datums and all else as it was. */
    Report retie(ModelClaim claim, String name, Access access, Progress progress) {
        try (StoredModel stored = access.open(name)) {
            DatumInputs.Chosen official = over(StoredDatums.of(stored), access, progress.silent());
            Optional<TieReport> ties = report(stored.model(), official.datums(), progress.silent());
            List<Warning> coded = ties.map(TieReport::warnings).orElse(List.of());
            Retied result = new Retied(
                    name,
                    ties.orElse(null),
                    Stream.concat(official.warnings().stream(), Warnings.sentences(coded).stream())
                            .toList(),
                    coded);
            Map<String, Object> history = new LinkedHashMap<>(stored.history());
            history.put("Datums", result);
            claim.commit(stored.model(), history, official.datums().among(stored.attachments()), progress);
            return new Report(result);
        }
    }

    private record Retied(
            String name,
            @JsonIgnoreProperties("warnings") @Nullable TieReport datums,
            List<String> warnings,
            List<Warning> codedWarnings) {}

    /** How a model agrees with its official datums; empty if it has none. */
    static Optional<TieReport> report(TideModel model, StoredDatums datums, Progress progress) {
        if (datums.stations().isEmpty()) {
            return Optional.empty();
        }
        DatumOptions options = datums.options();
        ModelSea sea = ModelSea.of(model, Coastlines.of(model, null), true, true, null, null);
        return Optional.of(TieReport.of(new ModelDatums(sea, options, progress), options));
    }
}
