/** What a model file keeps beside its fields, for the processes that read it. */
@NullMarked
package org.cotidal.formats.store.internal;

import org.jspecify.annotations.NullMarked;
