/** Data that comes with Cotidal, and is not part of its public interface. */
@NullMarked
package org.cotidal.formats.internal;

import org.jspecify.annotations.NullMarked;
