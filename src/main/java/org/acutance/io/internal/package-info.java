/** What the file formats and the front ends share. Not a supported API. */
@NullMarked
package org.acutance.io.internal;

import org.jspecify.annotations.NullMarked;
