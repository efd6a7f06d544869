package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.Tie;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.internal.StoredDatums;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The layers of a model that is tied to official datums. */
@ServerTest
class DatumLayersIT {
    private static final String BOX = "-40,-8,-22,10";

    private static Client anyone;

    @BeforeAll
    static void publish(ScratchServer server) {
        anyone = server.anonymous();
        Map<Datum, Double> official = Map.of(Datum.MLLW, -1.3, Datum.CD, -1.9);
        StoredDatums datums = new StoredDatums(
                new Epoch(1983, 2001), List.of(new Tie("Rock", -31, 1, official), new Tie("Desert", 11, 21, official)));
        try (ModelClaim claim = server.store().claim("tied", true)) {
            claim.commit(TestOcean.withAmplitude(1), Map.of(), datums.among(Map.of()), Progress.NONE);
        }
        server.editor().run("Publish", "model", "tied", "quantities", "mllw", "relativeTo", "cd", "bbox", BOX);
        server.editor().run("Publish", "model", "tied", "quantities", "all", "bbox", BOX);
    }

    @Test
    void theLayersPassThroughTheOfficialValues() {
        Map.of("mllw", -1.3, "cd", -1.9, "mllw_cd", 0.6).forEach((layer, metres) -> {
            JsonNode bands = anyone.featureInfo("tides:tied_" + layer, -31, 1);
            assertThat(bands.get(layer.replace("_cd", "")).asDouble()).as(layer).isCloseTo(metres, within(0.01));
            assertThat(bands.get("standard_error").asDouble()).as(layer).isBetween(0.001, 0.02);
        });
    }

    @Test
    void theAbstractGivesTheEpochAndCountsOnlyTheStationsAtSea() {
        assertThat(anyone.get("tides/tied_mllw/wms?request=GetCapabilities")
                        .ok()
                        .xpath("//Layer/Layer/Abstract"))
                .contains("The epoch is 1983-2001. MLLW is tied to official values at 1 station.");
    }

    @Test
    void theErrorHasAStyleOfItsOwn() {
        assertThat(colour("tied_mllw_standard_error")).isNotEqualTo(colour("tied_mllw"));
    }

    private static int colour(String style) {
        return anyone.map("tides:tied_mllw", "styles", "tides:" + style, "bbox", BOX, "width", 90, "height", 90)
                .getRGB(30, 20);
    }
}
