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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.formats.input.internal.SheetName;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks zip and tar archives, compressed files and workbooks, known by their first bytes.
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

    private static final int CHECKED_BYTES = 1 << 16;

    private static final String OFFICE =
            "this kind of spreadsheet or document is not read. Save the sheet as CSV, or as .xlsx without a password.";

    private final List<Limit> limits;
    private final Progress progress;
    private final List<Path> made = new ArrayList<>();
    private @Nullable Path folder;
    private final Map<InputFile, SheetName> sheets = new HashMap<>();
    private long bytes;
    private long nextCheck;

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
        if (head.startsWith("\320\317\21\340")) {
            throw file.error(OFFICE);
        } else if (!zip && !tar && compression.isEmpty()) {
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
            if (zip && isWorkbook(file)) {
                readSheets(file).forEach(sink);
                return;
            }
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

    private boolean isWorkbook(InputFile file) throws IOException {
        try (ZipFile zip = new ZipFile(file.path().toFile(), Charset.forName("IBM437"))) {
            boolean office =
                    zip.getEntry("[Content_Types].xml") != null || zip.getEntry("META-INF/manifest.xml") != null;
            if (office && zip.getEntry("xl/workbook.xml") == null) {
                throw file.error(OFFICE);
            } else if (office) {
                requireRoomFor(zip.size(), file);
            }
            return office;
        }
    }

    private List<InputFile> readSheets(InputFile book) throws IOException {
        LongConsumer meter = count -> take(count, book.name());
        List<InputFile> files = new ArrayList<>();
        try (SheetTexts texts = new SheetTexts(() -> newFile(book), meter)) {
            new Workbook(book, meter).read(texts);
            texts.finish().forEach((name, path) -> {
                InputFile text = new InputFile(book.name() + "/" + name, path);
                sheets.put(text, new SheetName(book, name));
                files.add(text);
            });
        }
        return files;
    }

    /** Which sheet of which workbook a file was made from. */
    Optional<SheetName> sheet(InputFile file) {
        return Optional.ofNullable(sheets.get(file));
    }

    private List<InputFile> untar(InputFile file, Predicate<String> wanted) throws IOException {
        List<InputFile> members = new ArrayList<>();
        try (TarMembers tar = new TarMembers(file)) {
            for (String name = tar.next(); name != null; name = tar.next()) {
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
        Path path = newFile(new InputFile(name, folder()));
        try (OutputStream out = Files.newOutputStream(path)) {
            byte[] buffer = new byte[1 << 17];
            for (int count = in.readNBytes(buffer, 0, buffer.length);
                    count > 0;
                    count = in.readNBytes(buffer, 0, buffer.length)) {
                take(count, name);
                out.write(buffer, 0, count);
            }
        }
        return new InputFile(name, path);
    }

    private Path newFile(InputFile from) {
        requireRoomFor(1, from);
        Path path = folder().resolve(Integer.toString(made.size()));
        made.add(path);
        return path;
    }

    /** Counts bytes that come out. Asking the disk is slow, so small amounts are checked together. */
    private void take(long count, String name) {
        bytes += count;
        if (bytes >= nextCheck) {
            progress.checkCancelled();
            expect(0, name);
            nextCheck = Math.min(
                    bytes + CHECKED_BYTES,
                    1 + limits.stream().mapToLong(Limit::value).min().orElseThrow());
        }
    }

    private void expect(double more, String name) {
        limits.forEach(limit -> limit.check(bytes + more, name));
        if (more + RESERVE_BYTES > folder().toFile().getUsableSpace()) {
            throw new InputException(name + ": the temporary folder has too little room to unpack it.");
        }
    }

    private Path folder() {
        if (folder == null) {
            try {
                folder = Files.createTempDirectory(Path.of(System.getProperty("java.io.tmpdir")), "cotidal-unpacked");
            } catch (IOException e) {
                throw new InputException("Nothing can be unpacked, as the temporary folder cannot be written to.", e);
            }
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
