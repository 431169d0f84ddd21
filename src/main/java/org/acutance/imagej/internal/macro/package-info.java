/**
 * The options of a macro, and how they spell a blur. It may use the pixels, and opens no window.
 */
@NullMarked
package org.acutance.imagej.internal.macro;

import org.jspecify.annotations.NullMarked;
