/**
 * The commands that run the solver library on its own. It may use {@code cli.internal} and the
 * floors below it. Not a supported API.
 */
@NullMarked
package org.acutance.cli.internal.solve;

import org.jspecify.annotations.NullMarked;
