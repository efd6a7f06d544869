package org.cotidal.formats.gravity;

import java.time.Instant;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.input.Words;

/** Reads a gravity model, telling the two layouts apart by their first line. */
public final class GravityFiles {
    /** NGA's files have no header. EGM96 and EGM2008 share these constants. */
    private static final double NGA_GM = 3.986004415e14;

    private static final double NGA_RADIUS = 6_378_136.3;

    private GravityFiles() {}

    /**
     * The model in a file.
     *
     * @param maxDegree higher degrees are left out
     * @param epoch when to evaluate the terms that vary with time
     */
    public static GravityModel read(InputFile file, int maxDegree, Instant epoch, Progress progress) {
        boolean headless;
        try (TextInput in = TextInput.open(file)) {
            Words first = Words.next(in);
            headless = first != null && first.areNumbers(4);
        }
        return headless ? nga(file, maxDegree, progress) : IcgemFile.read(file, maxDegree, epoch, progress);
    }

    /** Lines of n, m, C, S and perhaps their errors. The degree is known only at the end, so they are read twice. */
    private static GravityModel nga(InputFile file, int maxDegree, Progress progress) {
        int degree = 0;
        try (TextInput in = TextInput.open(file)) {
            for (Words words = Words.next(in); words != null && degree < maxDegree; words = Words.next(in)) {
                progress.checkCancelled();
                degree = Math.max(degree, words.count(0));
            }
        }
        StokesTable table = new StokesTable(file, Math.min(degree, maxDegree), true, progress);
        try (TextInput in = TextInput.open(file)) {
            for (Words words = Words.next(in); words != null; words = Words.next(in)) {
                table.set(words, 0, words.size(), in);
            }
        }
        return new GravityModel(
                file.fileName(), NGA_GM, NGA_RADIUS, TideSystem.UNKNOWN, null, table.finish(), table.errorVariances());
    }
}
