package org.cotidal.engine;

import java.util.concurrent.CancellationException;

/** Where long work reports how far it is, and learns that it should stop. Implementations are thread-safe. */
public interface Progress {
    /** Reports nowhere and never cancels. */
    Progress NONE = new Progress() {
        @Override
        public void report(double fraction, String task) {}

        @Override
        public boolean cancelled() {
            return false;
        }
    };

    /** Says that {@code fraction} (0 to 1) of the work is done, and what is under way. */
    void report(double fraction, String task);

    boolean cancelled();

    /** Throws {@link CancellationException} once the work has been cancelled. */
    default void checkCancelled() {
        if (cancelled()) {
            throw new CancellationException("Cancelled");
        }
    }

    /** The progress of a step that fills this one from {@code from} to {@code to}. */
    default Progress part(double from, double to) {
        Progress whole = this;
        return new Progress() {
            @Override
            public void report(double fraction, String task) {
                whole.report(from + (to - from) * fraction, task);
            }

            @Override
            public boolean cancelled() {
                return whole.cancelled();
            }
        };
    }

    /** Reports nothing, and is cancelled when this is. */
    default Progress silent() {
        Progress whole = this;
        return new Progress() {
            @Override
            public void report(double fraction, String task) {}

            @Override
            public boolean cancelled() {
                return whole.cancelled();
            }
        };
    }
}
