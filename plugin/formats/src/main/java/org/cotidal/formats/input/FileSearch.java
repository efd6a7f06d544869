package org.cotidal.formats.input;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;

/**
 * Finds the files that a path or glob names. Under confinement a path is checked as written, before the disk is asked
 * about it, and every file and folder is checked again where its links lead.
 */
final class FileSearch {
    private static final Pattern URL = Pattern.compile("(?s)[A-Za-z][A-Za-z0-9+.-]+:(/|[a-z]+:/).*");
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    private final String source;
    private final Optional<Path> confinement;
    private final Path base;
    private final Progress progress;

    /** The files, and whether they were searched for rather than named. */
    record Found(List<InputFile> files, boolean searched) {}

    FileSearch(String source, Optional<Path> folder, Progress progress) {
        this.source = source;
        this.confinement = folder.map(path -> path.toAbsolutePath().normalize());
        this.base = confinement.orElse(Path.of(""));
        this.progress = progress;
    }

    Found run() {
        if (URL.matcher(source).matches()) {
            throw new InputException("'" + source + "' is a URL. Only local files are read: download it first.");
        }
        try {
            Matcher wildcard = WILDCARD.matcher(source);
            if (wildcard.find() && !existsAsWritten()) {
                return new Found(glob(wildcard.start()), true);
            }
            Path path = resolve(source);
            if (!Files.exists(path)) {
                throw missing("There is no file or folder");
            }
            return Files.isDirectory(path)
                    ? new Found(walk(path, Integer.MAX_VALUE, any -> true), true)
                    : new Found(List.of(file(path)), false);
        } catch (InvalidPathException | PatternSyntaxException e) {
            throw new InputException("'" + source + "' is neither a path nor a glob such as cycle_*.nc.", e);
        } catch (IOException e) {
            throw new InputFile(source, base).unreadable(e);
        }
    }

    /** The file of just this name, if there is one. */
    Optional<InputFile> exactly() {
        return existsAsWritten() ? run().files().stream().findFirst() : Optional.empty();
    }

    private boolean existsAsWritten() {
        try {
            return Files.exists(resolve(source));
        } catch (InvalidPathException e) {
            // Windows allows no wildcard in a path.
            return false;
        }
    }

    private List<InputFile> glob(int firstWildcard) throws IOException {
        String text = source.replace(File.separatorChar, '/');
        int split = text.lastIndexOf('/', firstWildcard) + 1;
        Path start = resolve(text.substring(0, split));
        String pattern = text.substring(split).replaceFirst("/$", "");
        if (pattern.chars().filter(c -> c == '*').count() > 8) {
            throw new InputException("'" + source + "' has more than 8 stars, which would take too long to match.");
        }
        // As in shells, **/ also stands for no folder at all, and a folder that matches gives all that it holds.
        List<PathMatcher> matchers = Stream.of(pattern, pattern.replace("**/", ""))
                .flatMap(glob -> Stream.of(glob, glob + "/**"))
                .map(glob -> start.getFileSystem().getPathMatcher("glob:" + glob))
                .toList();
        int depth = pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length;
        List<InputFile> found = Files.isDirectory(start)
                ? walk(start, depth, path -> matchers.stream().anyMatch(m -> m.matches(start.relativize(path))))
                : List.of();
        if (found.isEmpty()) {
            throw missing("No file matches");
        }
        return found;
    }

    private List<InputFile> walk(Path start, int depth, Predicate<Path> wanted) throws IOException {
        List<InputFile> found = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        Files.walkFileTree(start, EnumSet.of(FileVisitOption.FOLLOW_LINKS), depth, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
                boolean hidden = !folder.equals(start)
                        && String.valueOf(folder.getFileName()).startsWith(".");
                return hidden || !seen.add(real(folder)) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) throws IOException {
                progress.checkCancelled();
                if (wanted.test(path)) {
                    found.addAll(
                            attributes.isDirectory()
                                    ? walk(path, Integer.MAX_VALUE, any -> true)
                                    : List.of(file(path)));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path path, IOException e) {
                if (e instanceof FileSystemLoopException) {
                    return FileVisitResult.CONTINUE;
                }
                throw new InputFile(name(path), path).unreadable(e);
            }
        });
        found.sort(Comparator.comparing(InputFile::name));
        // A link beside its target must not count the same heights twice.
        found.removeIf(file -> !seen.add(file.path()));
        return found;
    }

    private InputFile file(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new InputException(name(path) + " is a link that leads nowhere.");
        }
        InputFile file = new InputFile(name(path), real(path));
        if (!Files.isRegularFile(file.path())) {
            throw file.error("this is not an ordinary file.");
        }
        return file;
    }

    private Path resolve(String text) {
        if (confinement.isEmpty()) {
            return Path.of(text.isEmpty() ? "." : text);
        }
        Path path = base.resolve(text).normalize();
        if (!path.startsWith(base)) {
            throw outside(source);
        }
        // Refuse at the link itself, so that the answer does not tell what exists behind it.
        for (Path step = path; step != null && !step.equals(base); step = step.getParent()) {
            if (Files.isSymbolicLink(step) && Files.exists(step)) {
                try {
                    real(step);
                } catch (IOException e) {
                    throw new InputFile(source, step).unreadable(e);
                }
            }
        }
        return path;
    }

    private Path real(Path path) throws IOException {
        Path real = path.toRealPath();
        if (confinement.isPresent() && !real.startsWith(base.toRealPath())) {
            throw outside(name(path));
        }
        return real;
    }

    private String name(Path path) {
        Path shown = confinement.isPresent() ? base.relativize(path) : path;
        return shown.toString().replace(File.separatorChar, '/');
    }

    private InputException missing(String start) {
        return new InputException(start + " '" + source + (confinement.isPresent() ? "' in the data folder." : "'."));
    }

    private static InputException outside(String name) {
        return new InputException("'" + name + "' leads outside the data folder, to which files are confined.");
    }
}
