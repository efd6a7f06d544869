/** Shares the Java heap among the requests that run at one time. Amounts are in bytes. */
@NullMarked
package org.cotidal.engine.internal.heap;

import org.jspecify.annotations.NullMarked;
