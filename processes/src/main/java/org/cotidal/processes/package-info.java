/**
 * The processes of the {@code tides} namespace, one class each. Their annotations are the user's manual: the WPS
 * descriptions, the command line's help and the process reference all come from them.
 */
@NullMarked
package org.cotidal.processes;

import org.jspecify.annotations.NullMarked;
