/**
 * Small parts of images that the floors above share: bands, crops, lengths, optics and levels. It
 * may use {@code imaging} and {@code linalg}. Not a supported API.
 */
@NullMarked
package org.acutance.imaging.internal;

import org.jspecify.annotations.NullMarked;
