/** TIFF, streamed from and to disk. Not a supported API. */
@NullMarked
package org.acutance.io.internal.tiff;

import org.jspecify.annotations.NullMarked;
