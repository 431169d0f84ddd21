/** The model of points on a smooth background. It may use {@code model}, and no other model. */
@NullMarked
package org.acutance.restore.internal.model.sparse;

import org.jspecify.annotations.NullMarked;
