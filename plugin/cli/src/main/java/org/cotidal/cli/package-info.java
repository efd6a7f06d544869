/** The command line: every process without a server. */
@NullMarked
package org.cotidal.cli;

import org.jspecify.annotations.NullMarked;
