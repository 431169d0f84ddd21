/** Bases that scenes are described in: the DCT of patches. It may use {@code fft}. */
@NullMarked
package org.acutance.imaging.internal.basis;

import org.jspecify.annotations.NullMarked;
