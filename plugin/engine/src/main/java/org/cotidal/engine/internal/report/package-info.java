/** The words that every report shares: why observations were left out, and how many. */
@NullMarked
package org.cotidal.engine.internal.report;

import org.jspecify.annotations.NullMarked;
