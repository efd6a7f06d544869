/** What the SLD styles share with the command line's charts. */
@NullMarked
package org.cotidal.styles.internal;

import org.jspecify.annotations.NullMarked;
