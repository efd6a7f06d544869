/** The sea's geometry: where observations lie, and distances that go round the land, in metres. */
@NullMarked
package org.cotidal.engine.internal.sea;

import org.jspecify.annotations.NullMarked;
