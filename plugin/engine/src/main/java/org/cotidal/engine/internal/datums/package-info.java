/**
 * Vertical datums: those that follow from the waves, and their ties to official values. Heights are metres above mean sea
 * level, up positive, and errors are standard errors. Times are UTC seconds since 2000-01-01T00:00Z.
 */
@NullMarked
package org.cotidal.engine.internal.datums;

import org.jspecify.annotations.NullMarked;
