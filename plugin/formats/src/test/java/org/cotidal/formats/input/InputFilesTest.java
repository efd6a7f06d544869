package org.cotidal.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cotidal.formats.input.Archives.bytes;
import static org.cotidal.formats.input.Archives.gzip;
import static org.cotidal.formats.input.Archives.zip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputFilesTest {
    private final String systemTemporary = System.getProperty("java.io.tmpdir");

    @TempDir
    Path root;

    private Path data;
    private Path temporary;

    @BeforeEach
    void layOut() throws IOException {
        data = Files.createDirectory(root.resolve("data"));
        temporary = Files.createDirectory(root.resolve("temporary"));
        System.setProperty("java.io.tmpdir", temporary.toString());
        Files.writeString(Files.createDirectory(root.resolve("private")).resolve("secret.csv"), "secret");
        for (String name :
                List.of("a.csv", "b [1].csv", "2020/c.nc", "2020/deep/d.nc", "2020/README.txt", "2020/SHA256SUMS")) {
            write(name, bytes(name));
        }
    }

    @AfterEach
    void nothingIsLeftBehind() {
        System.setProperty("java.io.tmpdir", systemTemporary);
        System.clearProperty(Limit.UNPACKED_BYTES.setting());
        System.clearProperty(Limit.UPLOAD_UNPACKED_BYTES.setting());
        assertThat(temporary).isEmptyDirectory();
    }

    private void write(String name, byte[] content) throws IOException {
        Files.createDirectories(data.resolve(name).getParent());
        Files.write(data.resolve(name), content);
    }

    private InputFiles find(String source) {
        return InputFiles.find(source, Optional.of(data), Progress.NONE);
    }

    private List<String> names(String source) {
        try (InputFiles files = find(source)) {
            return files.files().stream().map(InputFile::name).toList();
        }
    }

    @Test
    void findsFilesFoldersAndGlobs() {
        assertThat(names("b [1].csv")).containsExactly("b [1].csv");
        assertThat(names("2020")).containsExactly("2020/c.nc", "2020/deep/d.nc");
        assertThat(names("*.csv")).containsExactly("a.csv", "b [1].csv");
        assertThat(names("20??/*.nc")).containsExactly("2020/c.nc");
        assertThat(names("2020/**/*.nc")).containsExactly("2020/c.nc", "2020/deep/d.nc");
        assertThat(names("20*")).containsExactly("2020/c.nc", "2020/deep/d.nc");
        assertThat(names("2020/../a.csv")).containsExactly("a.csv");
        assertThat(names("2020/README.txt")).containsExactly("2020/README.txt");
        assertThatThrownBy(() -> find("*.dat")).hasMessage("No file matches '*.dat' in the data folder.");
    }

    @Test
    void unpacksArchivesAndNamesWhatItSkips() throws IOException {
        write(
                "all.zip",
                zip(Map.of(
                        "x/one.csv.gz", gzip(bytes("1")),
                        "x/inner.zip", zip(Map.of("two.csv", bytes("2"))),
                        "x/two.csv", bytes("2"),
                        "x/SOURCES.md", bytes("notes"),
                        "__MACOSX/x/._one.csv", bytes("litter"))));
        try (InputFiles files = find("all.zip")) {
            assertThat(files.files()).extracting(InputFile::fileName).containsExactly("two.csv", "one.csv");
            assertThat(files.files().get(1).path()).hasContent("1").startsWith(temporary);
            assertThat(files.skipped())
                    .containsExactlyInAnyOrder(
                            "all.zip/__MACOSX/x/._one.csv", "all.zip/x/SOURCES.md", "all.zip/x/two.csv (a copy)");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../private/secret.csv",
                "../private/absent.csv",
                "2020/../../private",
                "../*/*.csv",
                "../data-old/a.csv",
                "link.csv",
                "linked",
                "linked/secret.csv",
                "linked/absent.csv",
                "linked/*.csv",
                "*/secret.csv",
                "lin*",
                "."
            })
    void aSourceCannotLeaveItsFolder(String source) throws IOException {
        Files.createSymbolicLink(data.resolve("link.csv"), root.resolve("private/secret.csv"));
        Files.createSymbolicLink(data.resolve("linked"), root.resolve("private"));
        assertThatThrownBy(() -> find(source))
                .hasMessageContaining("leads outside the data folder")
                .hasMessageNotContaining(root.toString());
    }

    @Test
    void norByAnAbsolutePathOrAUrl() {
        Path secret = root.resolve("private/secret.csv");
        assertThatThrownBy(() -> find(secret.toString())).hasMessageContaining("leads outside the data folder");
        for (String url :
                List.of(secret.toUri().toString(), "jar:" + secret.toUri() + "!/a", "https://example.invalid/a.nc")) {
            assertThatThrownBy(() -> find(url)).hasMessageContaining("is a URL");
        }
        assertThatThrownBy(() -> find("{..,2020}/private/*.csv")).hasMessageStartingWith("No file matches");
    }

    @Test
    void linksWithinTheFolderAreFollowedOnceEach() throws IOException {
        Files.createSymbolicLink(data.resolve("2020/again.nc"), data.resolve("2020/c.nc"));
        Files.createSymbolicLink(data.resolve("2020/deep/loop"), data.resolve("2020"));
        assertThat(names("2020")).containsExactly("2020/again.nc", "2020/deep/d.nc");
    }

    @Test
    void aMembersNameLeadsNowhere() throws IOException {
        write(
                "slip.zip",
                zip(Map.of(
                        "../../slipped.csv",
                        bytes("1"),
                        root.resolve("private/secret.csv").toString(),
                        bytes("2"))));
        try (InputFiles files = find("slip.zip")) {
            assertThat(files.files())
                    .hasSize(2)
                    .allMatch(file -> file.path().normalize().startsWith(temporary));
        }
        assertThat(root.resolve("slipped.csv")).doesNotExist();
        assertThat(root.resolve("private/secret.csv")).hasContent("secret");
    }

    @Test
    void unpackingStopsAtTheLimitWhateverTheArchiveDeclares() throws IOException {
        byte[] zeros = new byte[3_000_000];
        byte[] lying = gzip(zeros);
        Arrays.fill(lying, lying.length - 4, lying.length, (byte) 0);
        write("big.zip", zip(Map.of("zeros", zeros)));
        write("big.gz", gzip(zeros));
        write("lying.gz", lying);
        write("many/1.gz", gzip(new byte[600_000]));
        write("many/2.gz", gzip(new byte[600_001]));
        System.setProperty(Limit.UNPACKED_BYTES.setting(), "1000000");
        for (String source : List.of("big.zip", "big.gz")) {
            assertThatThrownBy(() -> find(source)).hasMessageContaining(source + ": 3,000,000 bytes unpacked");
        }
        for (String source : List.of("lying.gz", "many")) {
            assertThatThrownBy(() -> find(source))
                    .hasMessageContaining("past the limit of 1,000,000 (COTIDAL_MAX_UNPACKED_BYTES)");
        }
    }

    @Test
    void anUploadHasALimitOfItsOwn(@TempDir Path uploads) throws IOException {
        InputFile upload = new InputFile("the upload", Files.write(uploads.resolve("big"), gzip(new byte[3_000_000])));
        System.setProperty(Limit.UPLOAD_UNPACKED_BYTES.setting(), "1000000");
        assertThatThrownBy(() -> InputFiles.of(upload, Progress.NONE))
                .hasMessageContainingAll("the upload", "COTIDAL_MAX_UPLOAD_UNPACKED_BYTES");
    }

    @Test
    void cancellingRemovesWhatWasUnpacked() throws IOException {
        write("big.gz", gzip(new byte[1_000_000]));
        BooleanSupplier begun = () -> Objects.requireNonNull(temporary.toFile().list()).length > 0;
        Progress cancelledOnceBegun = new Progress() {
            @Override
            public void report(double fraction, String task) {}

            @Override
            public boolean cancelled() {
                return begun.getAsBoolean();
            }
        };
        assertThatThrownBy(() -> InputFiles.find("big.gz", Optional.of(data), cancelledOnceBegun))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void otherContainersAreRefusedByName() throws IOException {
        write("book.docx", zip(Map.of("[Content_Types].xml", bytes("<Types/>"))));
        write("deep.gz", gzip(gzip(gzip(gzip(bytes("1"))))));
        write("all.rar", bytes("Rar!\32\7"));
        write("notes.zip", zip(Map.of("README", bytes("no data"))));
        assertThatThrownBy(() -> find("book.docx")).hasMessageContaining("Save the sheet as CSV");
        assertThatThrownBy(() -> find("deep.gz")).hasMessageContaining("nested more than 3 deep");
        assertThatThrownBy(() -> find("all.rar")).hasMessageContaining("Unpack it, or use zip");
        assertThatThrownBy(() -> find("notes.zip")).hasMessage("notes.zip holds no data file.");
    }
}
