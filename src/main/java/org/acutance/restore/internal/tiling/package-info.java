/**
 * Cuts what does not fit in memory into overlapping tiles. It may use {@code survey} and the
 * interface in {@code model}.
 */
@NullMarked
package org.acutance.restore.internal.tiling;

import org.jspecify.annotations.NullMarked;
