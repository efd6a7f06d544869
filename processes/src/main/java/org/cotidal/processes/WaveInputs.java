package org.cotidal.processes;

import org.cotidal.engine.analysis.WaveChoice;
import org.geotools.process.factory.DescribeParameter;

/** The inputs that say which waves a harmonic analysis fits, and how it weighs the heights. */
record WaveInputs(
        @DescribeParameter(
                name = "constituents",
                defaultValue = "auto",
                description =
                        "The constituents to fit, such as M2,S2,K1,O1, in any agency's spelling; or auto, to choose"
                                + " those that the sample times can separate.")
        String constituents,

        @DescribeParameter(
                name = "infer",
                defaultValue = "auto",
                description = "auto infers the small waves that cannot be separated from their larger neighbours;"
                        + " none does not. Or a list of wave:reference:ratio:lag, such as P1:K1:0.331:7.1, where"
                        + " lag is the wave's phase less the reference's, in degrees; P1:K1 alone takes the"
                        + " equilibrium ratio, and the list may include auto.")
        String infer,

        @DescribeParameter(
                name = "weighted",
                defaultValue = "true",
                description = "Weighs each height by its standard error, where the file states one.")
        Boolean weighted) {

    WaveChoice choice() {
        return WaveChoice.parse(constituents, infer);
    }
}
