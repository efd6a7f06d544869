/**
 * Turns what a user names or uploads into plain local files, and those into lines of text. Confinement to a folder,
 * unpacking, its limits and character encodings are dealt with here, once, for every reader.
 */
@NullMarked
package org.cotidal.formats.input;

import org.jspecify.annotations.NullMarked;
