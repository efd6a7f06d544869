package org.cotidal.geoserver.linkage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cotidal.scratch.ScratchServer;
import org.junit.jupiter.api.Test;

/** What the zip holds. This needs no GeoServer: a class that is under {@code org/cotidal} cannot be one of its. */
class PluginZipIT {
    @Test
    void everythingInTheZipIsNamedForThePlugin() throws IOException {
        assertThat(Jars.names(ScratchServer.testedZip()))
                .allMatch(name -> name.startsWith("cotidal"))
                .contains(
                        Jars.plugin().getFileName().toString(),
                        "cotidal-licenses/LICENSE",
                        "cotidal-licenses/THIRD-PARTY.txt");
    }

    @Test
    void everythingInTheJarIsUnderThePluginsOwnNames() throws IOException {
        assertThat(Jars.names(Jars.plugin()))
                .filteredOn(name -> !name.matches("(org/)?cotidal/.*|META-INF/services/org\\.(geotools|cotidal)\\..*"))
                .containsExactlyInAnyOrder("META-INF/MANIFEST.MF", "applicationContext.xml");
    }

    @Test
    void everyBundledPackageHasItsLicenceInTheZip() throws IOException {
        Map<String, byte[]> licences =
                Jars.read(ScratchServer.testedZip(), name -> name.startsWith("cotidal-licenses/"));
        String list = new String(licences.get("cotidal-licenses/THIRD-PARTY.txt"), StandardCharsets.UTF_8);
        Set<String> packages = Jars.names(Jars.plugin()).stream()
                .filter(name -> name.startsWith("org/cotidal/bundled/") && name.endsWith(".class"))
                .map(name -> name.split("/"))
                .map(path -> path[3].length() > 3 ? path[3] : path[3] + "." + path[4])
                .collect(Collectors.toSet());
        assertThat(packages).isNotEmpty().allMatch(list::contains);
        assertThat(Pattern.compile("Text: +(\\S+)").matcher(list).results())
                .isNotEmpty()
                .allMatch(text -> licences.containsKey("cotidal-licenses/" + text.group(1)));
    }
}
