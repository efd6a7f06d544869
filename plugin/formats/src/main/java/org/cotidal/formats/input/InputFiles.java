package org.cotidal.formats.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.formats.input.internal.SheetName;

/**
 * The plain files behind one input: a file, a folder, a glob, or the archives among them. Archives are
 * unpacked into a temporary folder, which {@link #close} removes, as does a failure or cancellation meanwhile.
 */
public final class InputFiles implements AutoCloseable {
    /** What travels with data but is none: notes, licences, checksums, pictures, scripts, and desktop litter. */
    private static final Pattern STRAY = Pattern.compile(
            "(?i)\\..*|~\\$.*|.*read_?me.*|(licen[cs]e|copying|citation|changelog|manifest|(md5|sha\\d*)sums?|checksums?)"
                    + "([._ -].*)?|thumbs\\.db|desktop\\.ini|.*\\.(md|rst|md5|sha\\d*|sig|pdf|docx?|rtf"
                    + "|png|jpe?g|gif|svg|log|py|ipynb|m|r|sh|bat)");

    /** Mostly metadata and reports, though some agencies send their records so. */
    private static final Pattern MARKUP = Pattern.compile("(?i).*\\.(html?|xml)");

    /** Picks a layer of a GeoPackage, as in QGIS. */
    private static final String LAYER = "|layername=";

    private final String name;
    private final List<InputFile> files = new ArrayList<>();
    private final List<InputFile> markup = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();
    private final Map<String, InputFile> firsts = new HashMap<>();
    private final Unpacker unpacker;

    /** Every plain file by its name, copies too. */
    private final Map<String, InputFile> byName = new HashMap<>();

    private Function<String, Optional<InputFile>> onDisk = unused -> Optional.empty();
    private Optional<String> layer = Optional.empty();

    private InputFiles(String name, List<Limit> limits, Progress progress) {
        this.name = name;
        this.unpacker = new Unpacker(limits, progress);
    }

    /** The files that {@code source} names. With a {@code folder}, it is relative to that and cannot leave it. */
    public static InputFiles find(String source, Optional<Path> folder, Progress progress) {
        int split = source.lastIndexOf(LAYER);
        String path = split < 0 ? source : source.substring(0, split);
        FileSearch.Found found = new FileSearch(path, folder, progress).run();
        InputFiles files = gather(path, found.files(), found.searched(), List.of(Limit.UNPACKED_BYTES), progress);
        files.layer = split < 0 ? Optional.empty() : Optional.of(source.substring(split + LAYER.length()));
        files.onDisk = name -> new FileSearch(name, folder, progress).exactly();
        return files;
    }

    /** One uploaded file, or what it holds if it is an archive. Anyone may upload, so a lower limit applies too. */
    public static InputFiles of(InputFile file, Progress progress) {
        return gather(
                file.name(),
                List.of(file),
                false,
                List.of(Limit.UNPACKED_BYTES, Limit.UPLOAD_UNPACKED_BYTES),
                progress);
    }

    private static InputFiles gather(
            String name, List<InputFile> found, boolean skipStrays, List<Limit> limits, Progress progress) {
        InputFiles result = new InputFiles(name, limits, progress);
        try {
            for (InputFile file : found) {
                progress.checkCancelled();
                if (!skipStrays || result.wanted(file.name())) {
                    result.unpacker.unpack(
                            file,
                            result::wanted,
                            plain -> result.add(
                                    plain, !skipStrays && plain.name().equals(file.name())));
                }
            }
            if (result.files.isEmpty() && result.markup.isEmpty()) {
                throw result.empty();
            }
            return result;
        } catch (RuntimeException | Error e) {
            result.close();
            throw e;
        }
    }

    private boolean wanted(String path) {
        boolean stray = path.contains("__MACOSX/")
                || STRAY.matcher(path.substring(path.lastIndexOf('/') + 1)).matches();
        if (stray) {
            skipped.add(path);
        }
        return !stray;
    }

    /** A folder often holds an archive beside what was unpacked from it, and no height should count twice. */
    private void add(InputFile file, boolean named) {
        byName.put(file.name(), file);
        InputFile twin = firsts.putIfAbsent(file.fileName() + "/" + file.size(), file);
        try {
            if (twin != null && Files.mismatch(twin.path(), file.path()) < 0) {
                skipped.add(file.name() + " (a copy)");
            } else if (!named && MARKUP.matcher(file.fileName()).matches()) {
                skipped.add(file.name());
                markup.add(file);
            } else {
                files.add(file);
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** What to call the whole input in messages. */
    public String name() {
        return name;
    }

    /** At least one file, in the order of their names. */
    public List<InputFile> files() {
        if (files.isEmpty()) {
            throw empty();
        }
        return Collections.unmodifiableList(files);
    }

    /** The same, with those of the XML files and web pages in folders and archives that prove to hold data. */
    public List<InputFile> files(Predicate<InputFile> holdsData) {
        for (InputFile file : markup) {
            if (holdsData.test(file)) {
                skipped.remove(file.name());
                files.add(file);
            }
        }
        markup.clear();
        return files();
    }

    /** A file that goes with one of these, such as a shapefile's {@code .prj}, whether it was asked for or not. */
    public Optional<InputFile> beside(String file) {
        return Optional.ofNullable(byName.get(file)).or(() -> onDisk.apply(file));
    }

    /** The layer that the source named, as {@code FILE|layername=NAME}. */
    public Optional<String> layer() {
        return layer;
    }

    /** Empty for any file that is no workbook's sheet. */
    public Optional<SheetName> sheet(InputFile file) {
        return unpacker.sheet(file);
    }

    private InputException empty() {
        return new InputException(name + " holds no data file.");
    }

    /** The only file; several are refused. */
    public InputFile single() {
        if (files.size() > 1) {
            throw new InputException(name + " holds " + files.size() + " files, where one is needed.");
        }
        return files().get(0);
    }

    /** The names of the files in folders and archives that were passed over: copies, a README and the like. */
    public List<String> skipped() {
        return Collections.unmodifiableList(skipped);
    }

    @Override
    public void close() {
        unpacker.close();
    }
}
