package org.cotidal.processes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ModelOriginTest {
    @Test
    void aFitIsJudgedOnWhatItHasMostOfAndItsWavesErrorsAddInSquares() throws IOException {
        JsonNode report = new ObjectMapper().readTree("""
                {"method": "dynamic", "heights": 0, "stations": 3, "options": {"bathymetry": "private/depths.tif"},
                 "quality": {
                   "gauges": [{"use": "used"}, {"use": "downweighted"}, {"use": "left out"}],
                   "crossValidation": [
                     {"withheld": "passes", "points": 1, "rms": 9},
                     {"withheld": "gauges", "points": 2, "rms": 0.75},
                     {"withheld": "gauges", "points": 2, "rms": 1}]}}
                """);

        assertThat(ModelOrigin.of(Map.of("FitModel", report)))
                .isEqualTo(new ModelOrigin(
                        "FitModel", "dynamic", 0, 3, 2, true, false, new ModelOrigin.Accuracy("gauges", 1.25)));
    }

    @Test
    void anImportHasNoAccuracyAndAnEmptyHistoryNoOrigin() {
        assertThat(ModelOrigin.of(Map.of("ImportModel", new ObjectMapper().createObjectNode())))
                .isEqualTo(new ModelOrigin("ImportModel", null, 0, 0, 0, false, false, null));
        assertThat(ModelOrigin.of(Map.of())).isNull();
    }
}
