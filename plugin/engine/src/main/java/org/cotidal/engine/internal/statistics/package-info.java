/** Statistics that several methods need. */
@NullMarked
package org.cotidal.engine.internal.statistics;

import org.jspecify.annotations.NullMarked;
