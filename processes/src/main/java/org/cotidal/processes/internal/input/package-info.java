/** Turns the values of process inputs into Java types. */
@NullMarked
package org.cotidal.processes.internal.input;

import org.jspecify.annotations.NullMarked;
