package org.geoserver.platform;

import org.springframework.context.ApplicationEvent;

/** Signatures only. */
public final class ContextLoadedEvent extends ApplicationEvent {
    private static final long serialVersionUID = 1L;

    private ContextLoadedEvent() {
        super("");
    }
}
