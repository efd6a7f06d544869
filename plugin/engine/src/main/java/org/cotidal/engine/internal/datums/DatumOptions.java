package org.cotidal.engine.internal.datums;

import java.util.List;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;

/**
 * What a model's datums depend on, beside its waves.
 *
 * @param ties official values, which are taken to hold for the epoch
 * @param onGeoid whether the surface that stands as the model's mean sea level is in truth the zero of the land datum
 */
public record DatumOptions(Epoch epoch, List<Tie> ties, boolean onGeoid) {
    public static final DatumOptions PLAIN = new DatumOptions(Epoch.STANDARD, List.of(), false);

    /** Whether mean sea level above the ellipsoid is other than the model's own surface. */
    public boolean movesMeanLevel() {
        return onGeoid || ties.stream().anyMatch(tie -> tie.heights().containsKey(Datum.ELLIPSOID));
    }
}
