package org.cotidal.engine.internal.loading;

import java.util.List;
import java.util.Locale;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.model.TideModel;

/** Which tide a user asks of a model. */
public enum TidePart {
    OCEAN,
    GEOCENTRIC,

    /** The radial load: the geocentric tide less the ocean's. */
    LOAD;

    /** Not for the load. */
    public TideKind kind() {
        return this == OCEAN ? TideKind.OCEAN : TideKind.GEOCENTRIC;
    }

    /** The model as this tide. What the user should know of its load, if that was needed, is added to the warnings. */
    public TideModel of(LoadTide tide, List<String> warnings) {

        TideModel model = this == LOAD ? tide.radial() : tide.as(kind());
        if (this == LOAD || tide.converts(kind())) {
            warnings.addAll(tide.warnings());
        }
        return model;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
