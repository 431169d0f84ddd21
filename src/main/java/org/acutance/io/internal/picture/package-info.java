/** The formats that hold one picture, which is handled whole. Not a supported API. */
@NullMarked
package org.acutance.io.internal.picture;

import org.jspecify.annotations.NullMarked;
