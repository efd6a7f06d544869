package org.cotidal.formats.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks zip and tar archives and compressed files, known by their first bytes.
 * Members are saved under serial numbers, so their names
 * can lead nowhere. The limit is checked first against the sizes that an archive declares, then against what comes out.
 */
final class Unpacker implements AutoCloseable {
    private static final int MOST_NESTED = 3;
    private static final int MOST_MEMBERS = 250_000;

    /** Deflate's greatest possible ratio. */
    private static final int BEST_COMPRESSION = 1032;

    /** Disk space that unpacking leaves to the rest of the machine. */
    private static final long RESERVE_BYTES = 128L << 20;

    private final List<Limit> limits;
    private final Progress progress;
    private final List<Path> made = new ArrayList<>();
    private @Nullable Path folder;
    private long bytes;

    Unpacker(List<Limit> limits, Progress progress) {
        this.limits = limits;
        this.progress = progress;
    }

    /** Hands on the file itself, or those of its members whose names are {@code wanted}. */
    void unpack(InputFile file, Predicate<String> wanted, Consumer<InputFile> sink) {
        unpack(file, wanted, sink, 0);
    }

    private void unpack(InputFile file, Predicate<String> wanted, Consumer<InputFile> sink, int depth) {
        String head = new String(file.head(262), StandardCharsets.ISO_8859_1);
        boolean zip = head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
        boolean tar = head.startsWith("ustar", 257) && head.indexOf(0) >= 0;
        Optional<Compression> compression = tar ? Optional.empty() : Compression.of(head);
        if (!zip && !tar && compression.isEmpty()) {
            if (head.matches("(?s)(7z\274\257|Rar!\32|\37\235|\\(\265/\375).*")) {
                throw file.error("this kind of archive is not read. Unpack it, or use zip, tar, gzip, bzip2 or xz.");
            }
            sink.accept(file);
            return;
        }
        if (depth == MOST_NESTED) {
            throw file.error("archives are nested more than " + MOST_NESTED + " deep.");
        }
        List<InputFile> members;
        try {
            members = zip ? unzip(file, wanted) : tar ? untar(file, wanted) : List.of(expand(file, compression.get()));
        } catch (FileSystemException e) {
            throw file.unreadable(e);
        } catch (IOException | IllegalArgumentException e) {
            String detail = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
            throw new InputException(file.name() + ": the archive is damaged or cut short" + detail + ".", e);
        }
        for (InputFile member : members) {
            unpack(member, wanted, sink, depth + 1);
        }
    }

    private List<InputFile> untar(InputFile file, Predicate<String> wanted) throws IOException {
        List<InputFile> members = new ArrayList<>();
        try (TarMembers tar = new TarMembers(file)) {
            for (String name = tar.next(); name != null; name = tar.next()) {
                requireRoomFor(1, file);
                // Strays are unpacked too, so that the limits bound the work that a sparse member can cause.
                InputFile member = save(file.name() + "/" + name, tar.content());
                if (wanted.test(member.name())) {
                    members.add(member);
                }
            }
        }
        members.sort(Comparator.comparing(InputFile::name));
        return members;
    }

    private void requireRoomFor(int members, InputFile file) {
        if (made.size() + members > MOST_MEMBERS) {
            throw file.error("archives may hold " + MOST_MEMBERS + " files in all.");
        }
    }

    private List<InputFile> unzip(InputFile file, Predicate<String> wanted) throws IOException {
        // Names are in code page 437 unless an entry says UTF-8 (APPNOTE, appendix D).
        try (ZipFile zip = new ZipFile(file.path().toFile(), Charset.forName("IBM437"))) {
            if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("META-INF/manifest.xml") != null) {
                throw file.error("this is a spreadsheet or an office document. Save the sheet as CSV.");
            }
            requireRoomFor(zip.size(), file);
            Function<ZipEntry, String> name =
                    entry -> file.name() + "/" + entry.getName().replace('\\', '/');
            List<? extends ZipEntry> entries = zip.stream()
                    .filter(entry -> !name.apply(entry).endsWith("/") && wanted.test(name.apply(entry)))
                    .sorted(Comparator.comparing(ZipEntry::getName))
                    .toList();
            expect(entries.stream().mapToDouble(ZipEntry::getSize).sum(), file.name());
            List<InputFile> members = new ArrayList<>();
            for (ZipEntry entry : entries) {
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    members.add(save(name.apply(entry), in));
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException("wrong checksum of " + entry.getName());
                    }
                }
            }
            return members;
        }
    }

    private InputFile expand(InputFile file, Compression compression) throws IOException {
        if (compression == Compression.GZIP) {
            checkDeclaredSize(file);
        }
        try (InputStream packed = Files.newInputStream(file.path());
                InputStream in = compression.open(packed)) {
            return save(file.name(), in);
        }
    }

    private void checkDeclaredSize(InputFile file) throws IOException {
        try (RandomAccessFile trailer = new RandomAccessFile(file.path().toFile(), "r")) {
            trailer.seek(Math.max(0, trailer.length() - 4));
            // The size modulo 2^32 (RFC 1952), or anything at all if the file is cut short.
            long declared = Integer.toUnsignedLong(Integer.reverseBytes(trailer.readInt()));
            if (declared <= BEST_COMPRESSION * trailer.length()) {
                limits.forEach(limit -> limit.check((double) bytes + declared, file.name()));
            }
        }
    }

    private InputFile save(String name, InputStream in) throws IOException {
        Path path = folder().resolve(Integer.toString(made.size()));
        made.add(path);
        try (OutputStream out = Files.newOutputStream(path)) {
            byte[] buffer = new byte[1 << 17];
            for (int count = in.readNBytes(buffer, 0, buffer.length);
                    count > 0;
                    count = in.readNBytes(buffer, 0, buffer.length)) {
                progress.checkCancelled();
                expect(count, name);
                bytes += count;
                out.write(buffer, 0, count);
            }
        }
        return new InputFile(name, path);
    }

    private void expect(double more, String name) throws IOException {
        limits.forEach(limit -> limit.check(bytes + more, name));
        if (more + RESERVE_BYTES > folder().toFile().getUsableSpace()) {
            throw new InputException(name + ": the temporary folder has too little room to unpack it.");
        }
    }

    private Path folder() throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory(Path.of(System.getProperty("java.io.tmpdir")), "cotidal-unpacked");
        }
        return folder;
    }

    @Override
    public void close() {
        try {
            for (Path path : made) {
                Files.deleteIfExists(path);
            }
            if (folder != null) {
                Files.deleteIfExists(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
