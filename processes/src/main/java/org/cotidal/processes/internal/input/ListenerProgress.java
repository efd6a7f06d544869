package org.cotidal.processes.internal.input;

import org.cotidal.engine.Progress;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;

/** Passes progress to a GeoTools listener, once for each whole percent or new task, and never backwards. */
public final class ListenerProgress implements Progress {
    private final ProgressListener listener;
    private int percent = -1;
    private String task = "";

    public ListenerProgress(ProgressListener listener) {
        this.listener = listener;
    }

    @Override
    public synchronized void report(double fraction, String current) {
        if (!current.equals(task)) {
            task = current;
            listener.setTask(new SimpleInternationalString(current));
        }
        if ((int) (100 * fraction) > percent) {
            percent = (int) (100 * fraction);
            listener.progress(percent);
        }
    }

    @Override
    public boolean cancelled() {
        return listener.isCanceled();
    }
}
