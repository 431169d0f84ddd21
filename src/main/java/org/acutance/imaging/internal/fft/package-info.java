/** Fourier transforms on grids. Only this package touches JTransforms. */
@NullMarked
package org.acutance.imaging.internal.fft;

import org.jspecify.annotations.NullMarked;
