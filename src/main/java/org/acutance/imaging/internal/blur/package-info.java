/** The blur operator and its borders. It may use {@code fft}. */
@NullMarked
package org.acutance.imaging.internal.blur;

import org.jspecify.annotations.NullMarked;
