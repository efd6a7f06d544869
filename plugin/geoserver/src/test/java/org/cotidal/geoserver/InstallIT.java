package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.Test;

@ServerTest
class InstallIT {
    @Test
    void theStatusPageListsThePlugin(ScratchServer server) {
        String page = server.admin().get("rest/about/status/cotidal.html").ok().text();
        assertThat(page).contains("Cotidal", "WPS namespace").containsPattern("Version[^0-9]*\\d+\\.\\d+\\.\\d+");
    }

    @Test
    void otherProcessesAreNotOfferedThePluginsFormats(ScratchServer server) {
        String describe = "ows?service=WPS&version=1.0.0&request=DescribeProcess&identifier=";
        assertThat(server.anonymous().get(describe + "tides:Grid").ok().text())
                .contains("application/x-netcdf", "application/x-gtx");
        assertThat(server.anonymous().get(describe + "ras:CropCoverage").ok().text())
                .contains("image/tiff")
                .doesNotContain("netcdf");
    }

    @Test
    void anEditorGridsAModelThatAnAnonymousCallerMayNotRead(ScratchServer server) throws IOException {
        server.store("installed", TestOcean.withAmplitude(1));
        Object[] inputs = {"model", "installed", "quantity", "M2"};
        double[] bands = GeoTiffs.valuesAt(
                server.editor().process("Grid", inputs).submit().result(), -31, 1);
        assertThat(bands[0]).isCloseTo(1, within(1e-5));
        assertThat(bands[1]).isCloseTo(329, within(1e-3));
        assertThat(server.anonymous().process("Grid", inputs).send().error()).contains("that you may read");
    }
}
