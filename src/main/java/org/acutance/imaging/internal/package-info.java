/** FFT blur, frames, noise and quality measures. Not a supported API. */
@NullMarked
package org.acutance.imaging.internal;

import org.jspecify.annotations.NullMarked;
