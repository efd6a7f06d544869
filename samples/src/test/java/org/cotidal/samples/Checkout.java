package org.cotidal.samples;

import java.nio.file.Path;

/** Where the tests find the project's own files. */
public final class Checkout {
    public static final Path ROOT = Path.of(System.getProperty("cotidal.root"));
    public static final Path DATA = ROOT.resolve("samples/data");
    static final Path REQUESTS = ROOT.resolve("samples/requests");

    private Checkout() {}
}
