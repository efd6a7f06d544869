/**
 * Finds the faults of a tide gauge's record. Heights are metres, and times are UTC seconds since 2000-01-01T00:00Z.
 * Changes of level, gain and lag are the work of {@code ChangeSearch}.
 * Each test measures a fault against the record's own resolution and weather, so it needs no setting for the site.
 */
@NullMarked
package org.cotidal.engine.internal.quality;

import org.jspecify.annotations.NullMarked;
