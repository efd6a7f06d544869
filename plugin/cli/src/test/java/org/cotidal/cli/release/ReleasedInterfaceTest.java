package org.cotidal.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds this build to the listings of the last release, in {@code src/test/resources/released}. They are not edited by
 * hand. To make a release's own listings, once this passes, run it again with {@code -Drelease} and empty
 * {@code added-types.txt}.
 */
class ReleasedInterfaceTest {
    private static final Path LISTINGS =
            Path.of(System.getProperty("cotidal.root"), "plugin", "cli", "src", "test", "resources", "released");

    @TempDir
    Path home;

    @Test
    void noTypeOrMemberIsGone() throws IOException {
        holds(JavaInterface.ofThisBuild(), "java.txt");
    }

    @Test
    void noProcessInputOrFlagIsGone() throws IOException {
        holds(new ProcessInterface(home).inputs(), "inputs.txt");
    }

    @Test
    void noOutputFieldIsGone() throws IOException {
        holds(new ProcessInterface(home).outputs(entries("commands.txt")), "outputs.txt");
    }

    @Test
    void everyNewPublicTypeIsMeant() throws IOException {
        Set<String> added = new TreeSet<>(JavaInterface.ofThisBuild().subjects());
        added.removeAll(released("java.txt").subjects());
        assertThat(added)
                .as(
                        "A public type is promised for good. Move it to a package named internal, or list it in added-types.txt")
                .containsExactlyInAnyOrderElementsOf(entries("added-types.txt"));
    }

    @Test
    void aLossOrANewDemandIsABreakAndAGainIsNone() {
        String name = "cli.release.ReleasedInterfaceTest$Shape";
        Listing now = JavaInterface.of(List.of(Shape.class));
        List<String> same = List.of(name, " interface", " can be extended", " demands area()", " area(): double");

        assertThat(now.breaksOf(Listing.parse(same))).isEmpty();
        assertThat(now.breaksOf(Listing.parse(List.of(name, " area(): float", "engine.Old", " class"))))
                .containsExactly(name + " has lost: area(): float", name + " now demands area()", "engine.Old is gone");
    }

    interface Shape {
        double area();

        default String label() {
            return "";
        }
    }

    private static void holds(Listing now, String file) throws IOException {
        if (System.getProperty("release") != null) {
            Files.write(LISTINGS.resolve(file), now.lines());
        }
        Listing released = released(file);
        assertThat(released.subjects()).isNotEmpty();
        assertThat(now.breaksOf(released)).isEmpty();
    }

    private static Listing released(String file) throws IOException {
        return Listing.parse(Files.readAllLines(LISTINGS.resolve(file)));
    }

    private static List<String> entries(String file) throws IOException {
        return Files.readAllLines(LISTINGS.resolve(file)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
    }
}
