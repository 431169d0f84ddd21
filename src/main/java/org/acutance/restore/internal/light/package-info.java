/**
 * Linear light: finds the curve that an image's samples are stored on, and decodes and encodes
 * them. It may use {@code imaging} and the parts.
 */
@NullMarked
package org.acutance.restore.internal.light;

import org.jspecify.annotations.NullMarked;
