package org.cotidal.engine.internal.atlas;

import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.loading.LoadTide;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.ModelGrids;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.LandMask;

/** Draws the rise of the ground under a wave, with a wave's bands, on land as at sea. */
public record LoadGrids(LoadTide load) {
    /** Refuses a wave whose load cannot be had, without computing any. */
    public void require(Constituent wave) {
        radial(wave);
    }

    public Drawing drawing(Constituent wave, GridRequest request) {
        return new ModelGrids(radial(wave), LandMask.NONE).drawing(wave.name(), request);
    }

    private TideModel radial(Constituent wave) {
        TideModel radial = load.radial();
        if (!radial.constituents().contains(wave)) {
            throw new InputException(
                    "The model gives no load tide of " + wave + ", only of " + radial.constituents() + ".");
        }
        return radial;
    }
}
