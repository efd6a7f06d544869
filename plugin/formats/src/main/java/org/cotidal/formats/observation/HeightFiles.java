package org.cotidal.formats.observation;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Contents.Heights;

/** Files of heights as one source, a part each, in the conventions that they can agree on. */
final class HeightFiles implements HeightSource {
    /** Metres: the sea is within 110 of the ellipsoid, while a gauge may stand on a mountain lake or the floor of a trench. */
    private static final double HIGHEST_SEA = 200;

    private static final double HIGHEST_GAUGE = 9000;

    private final List<Heights> files;
    private final StationList listed;
    private final Agreement agreement;
    private final ReadSummary general;
    private final Progress progress;

    HeightFiles(
            List<Heights> files, StationList listed, ReadOptions options, List<String> warnings, Progress progress) {
        this.files = files;
        this.listed = listed;
        this.progress = progress;
        this.agreement = new Agreement(
                files.stream().map(Heights::name).toList(),
                Workers.map(
                        files.size(),
                        progress.silent(),
                        "Reading headers",
                        i -> Contents.naming(files.get(i).name(), files.get(i)::offer)),
                options.conventions());
        this.general = new ReadSummary(
                0,
                Map.of(),
                List.of(),
                Stream.concat(warnings.stream(), agreement.warnings().stream()).toList());
    }

    @Override
    public Conventions conventions() {
        return agreement.common();
    }

    @Override
    public int parts() {
        return files.size();
    }

    /** The file's name, without its folder or ending. */
    @Override
    public String name(int part) {
        return InputFile.stem(files.get(part).name());
    }

    @Override
    public ReadSummary read(int part, Consumer<HeightBatch> sink) {
        Reference reference = conventions().reference();
        double highest =
                reference == Reference.ELLIPSOID || reference == Reference.ANOMALY ? HIGHEST_SEA : HIGHEST_GAUGE;
        Collector collector = new Collector(
                batch -> sink.accept(listed.place(batch, name(part))),
                progress,
                highest,
                agreement.shift(part),
                files.size() == 1);
        files.get(part).read(conventions().tide() == TideKind.GEOCENTRIC, collector);
        return general.plus(collector.summary());
    }
}
