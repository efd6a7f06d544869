/** What holds a result between the end of its process and its being written. */
@NullMarked
package org.cotidal.processes.internal.output;

import org.jspecify.annotations.NullMarked;
