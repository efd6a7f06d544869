package org.cotidal.processes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.Tie;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.constants.DatumTable;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.formats.store.internal.StoredDatums;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that change the datums of one request from those that a model keeps. */
record DatumInputs(
        @DescribeParameter(
                name = "epoch",
                min = 0,
                description = "The first and last years over which tidal datums are taken, such as 1983-2001. By"
                        + " default the model's, or 2020-2038.")
        @Nullable
        String epoch,

        @DescribeParameter(
                name = "officialDatums",
                min = 0,
                description =
                        "A table of official datums at stations, as FitModel's datums takes, in place of any"
                                + " that the model is tied to. Without a model, each station of the constants takes its own row.")
        @Nullable
        String source) {

    /** Datums, and what reading them found. */
    record Chosen(StoredDatums datums, List<String> warnings) {
        /** Names the stations of constants that a table has no row for. */
        Optional<String> unmatched(List<Station> stations) {
            List<String> names = stations.stream()
                    .filter(station -> Tie.of(station.name(), station.lon(), station.lat(), datums.stations())
                            .isEmpty())
                    .map(Warnings::nameOf)
                    .toList();
            return datums.stations().isEmpty() || names.isEmpty()
                    ? Optional.empty()
                    : Optional.of("officialDatums has no row with the name or place of " + Warnings.list(names)
                            + ", whose datums are those of the waves alone.");
        }
    }

    Chosen over(StoredDatums kept, Access access, Progress progress) {
        return choose(kept, epoch, Optional.ofNullable(source).map(name -> access.files(name, progress)), progress);
    }

    /** The same for a model. A table is held against its tide, as FitModel does. */
    Chosen over(StoredModel stored, Access access, Progress progress) {
        Chosen chosen = over(StoredDatums.of(stored), access, progress);
        if (source == null) {
            return chosen;
        }
        List<String> warnings = new ArrayList<>(chosen.warnings());
        TieInputs.report(stored.model(), chosen.datums(), progress.silent())
                .ifPresent(ties -> warnings.addAll(Warnings.sentences(ties.warnings())));
        return new Chosen(chosen.datums(), warnings);
    }

    /** Those that are kept, but for an epoch and the files of a table, which are closed. */
    static Chosen choose(StoredDatums kept, @Nullable String years, Optional<InputFiles> table, Progress progress) {
        try (InputFiles files = table.orElse(null)) {
            Epoch asked = ReadOptions.value("epoch", years, Epoch::parse);
            DatumTable.Reading reading = files == null
                    ? new DatumTable.Reading(kept.stations(), List.of())
                    : DatumTable.read(files, ObservationInputs.gis(ReadOptions.NONE, progress));
            return new Chosen(
                    new StoredDatums(asked == null ? kept.epoch() : asked, reading.ties()), reading.warnings());
        }
    }
}
