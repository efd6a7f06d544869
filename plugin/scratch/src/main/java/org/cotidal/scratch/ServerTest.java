package org.cotidal.scratch;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks tests that need the GeoServer at {@code GEOSERVER_HOME}. A {@link ScratchServer} parameter receives the one
 * server that all classes share, so give models and workspaces names of your own. A test that kills or reconfigures a
 * server starts another with {@link ScratchServer#forTest}.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(ServerExtension.class)
public @interface ServerTest {}
