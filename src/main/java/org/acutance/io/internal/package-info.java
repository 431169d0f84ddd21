/**
 * The table of formats, and the safe reading and writing of files. It may use the codecs below it
 * and {@code imaging}. Not a supported API.
 */
@NullMarked
package org.acutance.io.internal;

import org.jspecify.annotations.NullMarked;
