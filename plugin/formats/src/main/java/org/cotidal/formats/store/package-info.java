/** The model store: a folder with one file for each model, which appears whole or not at all. */
@NullMarked
package org.cotidal.formats.store;

import org.jspecify.annotations.NullMarked;
