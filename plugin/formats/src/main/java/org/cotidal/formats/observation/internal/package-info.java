/** What all readers of observations share: what a file holds, its columns, and the collector of its heights. */
@NullMarked
package org.cotidal.formats.observation.internal;

import org.jspecify.annotations.NullMarked;
