/**
 * A class for each solver's step, with the line searches that they share. Stopping is left to the
 * driver. It may use {@code newton}, {@code function} and {@code hessian}.
 */
@NullMarked
package org.acutance.optim.internal.method;

import org.jspecify.annotations.NullMarked;
