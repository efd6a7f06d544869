package org.cotidal.samples;

import java.io.IOException;
import java.nio.file.Path;

/** Somewhere to run processes: the command line or a GeoServer. */
interface Runner {
    /** The folder in which the processes can read files. */
    Path dataFolder();

    /** How a process's input names a file or folder in {@link #dataFolder}. */
    String source(String name);

    /** Runs a process and returns its result. Inputs are given as name, value, name, value. */
    byte[] run(String process, Object... inputs) throws IOException;
}
