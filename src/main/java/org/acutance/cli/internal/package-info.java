/** The commands, their flags and the terminal. Not a supported API. */
@NullMarked
package org.acutance.cli.internal;

import org.jspecify.annotations.NullMarked;
