/** Images, their geometry, and point spread functions. It may use {@code linalg}. */
@NullMarked
package org.acutance.imaging;

import org.jspecify.annotations.NullMarked;
