/**
 * The demo. It uses Cotidal as any client does, through the command line or WPS, so it shows nothing that they cannot
 * do.
 */
@NullMarked
package org.cotidal.samples;

import org.jspecify.annotations.NullMarked;
