/** Images, their geometry, and point spread functions. */
@NullMarked
package org.acutance.imaging;

import org.jspecify.annotations.NullMarked;
