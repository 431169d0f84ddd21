/** The commands that run the solver library on its own. Not a supported API. */
@NullMarked
package org.acutance.cli.internal.solve;

import org.jspecify.annotations.NullMarked;
