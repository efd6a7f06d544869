package org.cotidal.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** The folder of real observations and models, for tests tagged {@link #TAG}. They fail when it is missing. */
public final class SharedData {
    public static final String TAG = "real-data";

    private SharedData() {}

    /** A file or folder below the folder's {@code data/}. */
    public static Path path(String relative) {
        Path path = Path.of(System.getProperty("cotidal.shared", ""), "data", relative);
        assertThat(path)
                .as("real data, below the folder given as -Dcotidal.shared")
                .exists();
        return path;
    }
}
