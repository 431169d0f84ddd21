/**
 * A command's dialog: its rows, its help and its live preview. It may use the macro options and the
 * pixels, and knows no particular command.
 */
@NullMarked
package org.acutance.imagej.internal.dialog;

import org.jspecify.annotations.NullMarked;
