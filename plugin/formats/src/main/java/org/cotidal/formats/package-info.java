/** Readers and writers. Whatever a file holds, readers hand on metres, degrees and UTC. */
@NullMarked
package org.cotidal.formats;

import org.jspecify.annotations.NullMarked;
