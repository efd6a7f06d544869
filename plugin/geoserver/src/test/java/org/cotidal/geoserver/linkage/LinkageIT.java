package org.cotidal.geoserver.linkage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.scratch.Distribution;
import org.cotidal.scratch.ServerTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;

/**
 * Checks the plugin against the GeoServer at {@code GEOSERVER_HOME}. To check it against a release that is not
 * installed, give {@code -Dcotidal.sources} a path of checkouts (GeoServer's and GeoTools') and jars (Spring's); what
 * they lack of other libraries is taken from {@code GEOSERVER_HOME}.
 */
@ServerTest
class LinkageIT {
    private static final Pattern FOREIGN =
            Pattern.compile("(?!java/|javax/(imageio|xml)/|org/(cotidal|jspecify|w3c|xml)/|\\[).*");
    private static final Pattern OWN_CLASS = Pattern.compile("org/cotidal/(?!bundled/).*\\.class");

    private static final List<Path> JARS = new ArrayList<>();
    private static final List<Path> SOURCES = new ArrayList<>();
    private static Release release;

    @BeforeAll
    static void open() throws IOException {
        for (String entry : System.getProperty("cotidal.sources", "").split(File.pathSeparator)) {
            if (entry.endsWith(".jar")) {
                JARS.add(Path.of(entry));
            } else if (!entry.isEmpty()) {
                try (Stream<Path> folders = Files.walk(Path.of(entry))) {
                    folders.filter(folder -> folder.endsWith("src/main/java")).forEach(SOURCES::add);
                }
            }
        }
        Distribution.get().jars().stream()
                .filter(jar ->
                        SOURCES.isEmpty() || !jar.getFileName().toString().matches("g[st]-.*"))
                .forEach(JARS::add);
        release = new Release(
                Stream.concat(JARS.stream(), Stream.of(Jars.plugin())).toList(), SOURCES);
    }

    @Test
    void everyDeclaredSignatureIsGeoServers() throws IOException {
        List<Path> classes;
        try (Stream<Path> files = Files.walk(Path.of("../geoserver-api/target/classes"))) {
            classes = files.filter(file -> file.toString().endsWith(".class")).toList();
        }
        assertThat(classes).isNotEmpty();
        for (Path file : classes) {
            byte[] bytecode = Files.readAllBytes(file);
            assertThat(Member.declaredBy(bytecode))
                    .filteredOn(member -> !release.has(member))
                    .isEmpty();
            ClassReader declared = new ClassReader(bytecode);
            assertThat(Stream.concat(Stream.of(declared.getSuperName()), Stream.of(declared.getInterfaces())))
                    .as("the supertypes of " + declared.getClassName())
                    .allMatch(parent -> release.isSubtype(declared.getClassName(), parent));
        }
    }

    @Test
    void everyTypeAndMemberThatThePluginUsesExists() throws IOException {
        Set<Member> used = new HashSet<>();
        Jars.read(Jars.plugin(), OWN_CLASS.asMatchPredicate())
                .values()
                .forEach(code -> used.addAll(Member.usedBy(code)));
        // Members that the plugin's classes inherit are called through those classes.
        List<Member> inherited = used.stream()
                .filter(member -> member.owner().startsWith("org/cotidal/geoserver/PluginStatus")
                        && member.name().startsWith("set"))
                .toList();
        used.removeIf(member -> !FOREIGN.matcher(member.owner()).matches());
        System.out.println("The plugin links to " + used.size() + " types and members of GeoServer and its libraries.");
        assertThat(used).anyMatch(member -> member.name().equals("buildCoverage"));
        assertThat(used).noneMatch(member -> member.toString().matches(".*(/jai/|jaiext|/imagen/|/servlet/).*"));
        assertThat(used).filteredOn(member -> !release.has(member)).isEmpty();
        assertThat(inherited).allMatch(release::has);
    }

    @Test
    void thePluginImplementsEveryAbstractMethodThatItInherits() throws IOException {
        List<String> missing = new ArrayList<>();
        for (byte[] bytecode :
                Jars.read(Jars.plugin(), OWN_CLASS.asMatchPredicate()).values()) {
            ClassReader own = new ClassReader(bytecode);
            if (Stream.concat(Stream.of(own.getSuperName()), Stream.of(own.getInterfaces()))
                    .anyMatch(FOREIGN.asMatchPredicate())) {
                missing.addAll(release.unimplemented(own.getClassName()));
            }
        }
        assertThat(missing).isEmpty();
    }

    @Test
    void everyBeanAndClassThatTheSpringContextNamesExists() throws IOException {
        String ours = contexts(Jars.plugin());
        StringBuilder all = new StringBuilder(ours);
        for (Path jar : JARS) {
            all.append(jar.getFileName().toString().startsWith("gs-") ? contexts(jar) : "");
        }
        for (Path root : SOURCES) {
            try (Stream<Path> files = Files.walk(root.getParent(), 2)) {
                for (Path file : files.filter(path -> path.toString().matches(".*[Cc]ontext\\.xml"))
                        .toList()) {
                    all.append(Files.readString(file, StandardCharsets.ISO_8859_1));
                }
            }
        }
        assertThat(values("ref", ours)).contains("rawCatalog").allMatch(values("id", all)::contains);
        assertThat(values("class", ours)).allMatch(name -> release.has(Member.type(name)));
    }

    @Test
    void aMemberThatDoesNotExistIsNoticed() {
        String catalog = "org/geoserver/catalog/Catalog";
        assertThat(release.has(new Member(catalog, "getStyles", "()Ljava/util/List;", false, true)))
                .isTrue();
        assertThat(release.has(new Member(catalog, "getStyles", "()Ljava/util/Set;", false, true)))
                .isFalse();
        assertThat(release.has(new Member(catalog, "getStyles", "()Ljava/util/List;", false, false)))
                .isFalse();
        assertThat(release.has(Member.type(catalog + "ue"))).isFalse();
    }

    private static String contexts(Path jar) throws IOException {
        return Jars.read(jar, name -> name.matches(".*([Cc]ontext|-beans)\\.xml")).values().stream()
                .map(xml -> new String(xml, StandardCharsets.ISO_8859_1))
                .collect(Collectors.joining());
    }

    private static Set<String> values(String attribute, CharSequence xml) {
        return Pattern.compile("\\s" + attribute + "=\"([^\"]+)\"")
                .matcher(xml)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
    }
}
