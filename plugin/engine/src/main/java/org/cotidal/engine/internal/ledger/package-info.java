/**
 * Recognises observations that a fit already holds, so that overlapping files count once. Times are UTC seconds since
 * 2000, and places are degrees.
 */
@NullMarked
package org.cotidal.engine.internal.ledger;

import org.jspecify.annotations.NullMarked;
