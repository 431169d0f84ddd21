/** Finds the blur of a picture, or the true optics of a stack, from the samples alone. */
@NullMarked
package org.acutance.restore.internal.estimate;

import org.jspecify.annotations.NullMarked;
