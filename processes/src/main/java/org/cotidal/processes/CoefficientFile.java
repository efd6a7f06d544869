package org.cotidal.processes;

import java.io.IOException;
import java.io.OutputStream;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.gravity.TideHarmonics;
import org.cotidal.formats.exchange.HarmonicForm;
import org.cotidal.formats.exchange.IersWriter;

/** A result that is sent as one of the IERS's text files of spherical harmonics. */
public final class CoefficientFile {
    private final String model;
    private final TideKind kind;
    private final TideHarmonics harmonics;
    private final HarmonicForm form;

    CoefficientFile(String model, TideKind kind, TideHarmonics harmonics, HarmonicForm form) {
        this.model = model;
        this.kind = kind;
        this.harmonics = harmonics;
        this.form = form;
    }

    void write(OutputStream out) throws IOException {
        IersWriter.write(model, kind, harmonics, form, out);
    }
}
