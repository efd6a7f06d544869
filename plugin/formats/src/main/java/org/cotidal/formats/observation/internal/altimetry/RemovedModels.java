package org.cotidal.formats.observation.internal.altimetry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Role;

/** Which of a file's tides and mean sea surfaces were taken from its height, and what to tell the user about that. */
final class RemovedModels {
    private final List<Column> columns;
    private final Column height;
    private final Corrections corrections;
    private final ReadOptions options;

    /** Present for RADS's {@code ssha}, whose models the user does not choose. */
    private final Optional<RadsStandard> fixed;

    private final List<String> notes = new ArrayList<>();

    RemovedModels(
            List<Column> columns, Column height, Corrections corrections, Provenance provenance, ReadOptions options) {
        this.columns = columns;
        this.height = height;
        this.corrections = corrections;
        this.options = options;
        boolean rads = corrections.all(Role.OCEAN_TIDE).stream().anyMatch(RadsStandard::isRadsTide)
                || height.comment().contains("in contrast to the sla");
        fixed = Optional.of(provenance.storedStandard())
                .filter(unused -> rads && height.key().startsWith("ssha"));
    }

    List<String> notes() {
        return notes;
    }

    /** Whether this is RADS's {@code ssha}, so that the models can only be presumed. */
    boolean presumed() {
        return fixed.isPresent();
    }

    /** The ocean tide; empty when it is not stored, or the file does not say which it is. */
    Optional<Column> tide() {
        Optional<Column> tide = choose(Role.OCEAN_TIDE, "tideColumn");
        tide.filter(RadsStandard::isRadsTide)
                .filter(column -> fixed.isPresent()
                        || !(column.key().equals("tideocean")
                                || RadsStandard.of(column).equals(Optional.of(RadsStandard.GDR_F))))
                .ifPresent(column -> notes.add("RADS does not record the models that it removed from '" + height.name()
                        + "', which by default are " + fixed.orElse(RadsStandard.GDR_F) + ". Check that "
                        + column.name() + " is the tide that it removed."));
        return tide;
    }

    /** The mean sea surface, given the tide where one is known; empty if there is none, or it is not known which. */
    Optional<Column> surface(Optional<Column> tide) {
        Optional<String> given = Column.given(options, "surfaceColumn");
        if (given.isPresent()) {
            return Optional.of(Column.named("surfaceColumn", given.get(), columns));
        }
        List<Column> all = corrections.all(Role.MEAN_SURFACE);
        Optional<RadsStandard> standard = tide.filter(RadsStandard::isRadsTide).flatMap(RadsStandard::of);
        Optional<Column> surface =
                standard.flatMap(known -> known.among(all)).or(() -> choose(Role.MEAN_SURFACE, "surfaceColumn"));
        if (surface.isEmpty() && !all.isEmpty()) {
            notes.add("The file does not say which of " + Column.list(all) + " belongs to '" + height.name()
                    + "', so none was applied. Name it as surfaceColumn.");
        } else if (surface.isPresent()
                && standard.isPresent()
                && !surface.get().key().equals("mss")
                && !standard.equals(surface.flatMap(RadsStandard::of))) {
            notes.add("RADS removes " + standard.get() + " together. Check that "
                    + surface.get().name() + " is the mean sea surface that it removed.");
        }
        return surface;
    }

    private Optional<Column> choose(Role role, String input) {
        List<Column> all = corrections.all(role);
        Optional<Column> expected = fixed.flatMap(standard -> standard.among(all));
        if (fixed.isPresent()
                && expected.isEmpty()
                && all.stream().anyMatch(column -> RadsStandard.of(column).isPresent())) {
            throw new InputException("RADS stored '" + height.name() + "' with " + fixed.get() + " removed, so adding "
                    + Column.list(all) + " would be wrong by centimetres. Export those models, or sla in place of '"
                    + height.name() + "'. If the model here is the one removed, name it as " + input + ".");
        }
        return expected.or(() -> corrections.applied(role));
    }
}
