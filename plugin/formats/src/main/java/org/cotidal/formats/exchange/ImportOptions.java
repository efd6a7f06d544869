package org.cotidal.formats.exchange;

import java.util.List;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of the files to import, and how much of them to take.
 *
 * @param quantity the wave or surface in a lone file; null to tell it from the file
 * @param variable the layer that holds a surface; null to tell it from the file
 * @param units of heights whose file states none
 * @param waves those to take; empty for all
 * @param resolution degrees: the widest spacing to thin grids to, or the one to sum harmonics at
 * @param conventions those of files that state none; each may be unknown
 */
public record ImportOptions(
        @Nullable String quantity,
        @Nullable String variable,
        @Nullable String units,
        List<Constituent> waves,
        Box box,
        @Nullable Double resolution,
        Conventions conventions) {
    boolean wants(Constituent wave) {
        return waves.isEmpty() || waves.contains(wave);
    }

    /** Refuses an import that lacks a wave that was asked for. */
    void requireWaves(TideModel model) {
        List<Constituent> missing = waves.stream()
                .filter(wave -> !model.constituents().contains(wave))
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException("constituents: the source has no ocean tide for " + missing + ".");
        }
    }
}
