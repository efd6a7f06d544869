/** What the ways of spreading constants over the sea share, and the plainest of them, the moving window. */
@NullMarked
package org.cotidal.engine.internal.gridding;

import org.jspecify.annotations.NullMarked;
