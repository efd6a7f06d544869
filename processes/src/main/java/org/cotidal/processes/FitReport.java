package org.cotidal.processes;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.internal.datums.TieReport;
import org.cotidal.engine.internal.fit.FitMethod;
import org.cotidal.engine.internal.fit.FitSettings;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Warning;
import org.cotidal.formats.grid.internal.DepthReport;
import org.jspecify.annotations.Nullable;

/**
 * What FitModel answers, and keeps in the model's history.
 *
 * @param sources those of the first fit and of every update
 * @param heights how many the model rests on, those of earlier fits included
 * @param dropped how many of this request's heights were left out, by cause
 * @param bathymetry how the user's depths were read, and {@code shoreline} how their polygons were
 * @param datums how the model agrees with its official datums
 * @param codedWarnings the doubts about the observations, those of earlier fits and of a prior included
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record FitReport(
        String name,
        FitSettings.Method method,
        List<Constituent> constituents,
        List<Surface> surfaces,
        Conventions conventions,
        long heights,

        @JsonUnwrapped @JsonIgnoreProperties({"constituents", "dropped", "formats", "warnings"})
        Object statistics,

        Map<String, Long> dropped,
        List<String> sources,
        List<String> formats,
        FitOptions options,
        @JsonIgnoreProperties("warnings") @Nullable DepthReport bathymetry,
        ShorelineInput.@Nullable Reading shoreline,
        GravityModel.@Nullable Summary gravity,
        @JsonIgnoreProperties("warnings") @Nullable TieReport datums,
        List<String> warnings,
        List<Warning> codedWarnings) {

    static FitReport of(
            String name,
            StoredFit fit,
            FitDepths depths,
            FitMethod.Outcome outcome,
            List<Warning> ofPrior,
            DatumInputs.Chosen official,
            Progress progress) {
        TideModel model = outcome.model();
        Optional<TieReport> ties = TieInputs.report(model, official.datums(), progress);
        List<Warning> more = new ArrayList<>(ofPrior);
        ties.ifPresent(report -> more.addAll(report.warnings()));
        ReadSummary reading = outcome.reading();
        return new FitReport(
                name,
                fit.options().chosenMethod(),
                model.constituents(),
                model.surfaces(),
                model.conventions(),
                reading.heights(),
                outcome.statistics(),
                reading.dropped(),
                fit.fit().sources(),
                reading.formats(),
                fit.options(),
                depths.report(),
                depths.shoreline(),
                fit.fit().gravity().map(GravityModel::summary).orElse(null),
                ties.orElse(null),
                Stream.of(reading.warnings(), depths.warnings(), official.warnings(), Warnings.sentences(more))
                        .flatMap(List::stream)
                        .distinct()
                        .toList(),
                Stream.concat(reading.codedWarnings().stream(), more.stream())
                        .distinct()
                        .toList());
    }

    /** The report of an update that brought nothing new: the model's last one, with this request's findings. */
    static JsonNode unchanged(String name, JsonNode last, ReadSummary reading) {
        List<String> warnings = new ArrayList<>(reading.warnings());
        warnings.add(0, "The model already holds all these observations, and was left as it is.");
        ObjectNode report = last.deepCopy();
        return report.put("name", name)
                .putPOJO("dropped", reading.dropped())
                .putPOJO("formats", reading.formats())
                .putPOJO("warnings", warnings);
    }
}
