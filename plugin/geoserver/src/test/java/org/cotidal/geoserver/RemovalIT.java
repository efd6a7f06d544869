package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.Test;

/** A GeoServer starts whichever of the plugin and the WPS extension is taken out of it. */
@ServerTest
class RemovalIT {
    @Test
    void publishedLayersOutliveTheWpsExtensionAndThenThePlugin() throws IOException {
        try (ScratchServer server = ScratchServer.forTest()) {
            Client admin = server.admin();
            server.store("kept", TestOcean.withAmplitude(1));
            admin.run("Publish", "model", "kept", "quantities", "M2,msl");

            server.kill();
            server.uninstall("gs-wps-");
            server.uninstall("gs-web-wps");
            server.restart();
            assertThat(admin.get("rest/about/status/cotidal.html").ok().text()).contains("Install it and restart");
            assertThat(admin.map("tides:kept_M2").getRGB(60, 260) >>> 24).isEqualTo(255);

            server.kill();
            server.uninstall("cotidal");
            server.restart();
            assertThat(admin.get("rest/about/status.xml").ok().text()).doesNotContain("Cotidal");
            assertThat(admin.get("wms?request=GetCapabilities").failed())
                    .as("the capabilities of every other layer")
                    .isFalse();
            Reply grid = admin.get("wcs?service=WCS&version=2.0.1&request=GetCoverage&coverageId=tides__kept_M2");
            assertThat(GeoTiffs.valuesAt(grid, -31, 1)[0]).isCloseTo(1, within(1e-3));
            admin.rest("DELETE", "workspaces/tides?recurse=true", "");
            assertThat(Leftovers.named("workspaces/tides", server)).isEmpty();
        }
    }
}
