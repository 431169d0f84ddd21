/**
 * Minimizes f + g: a smooth part and a regularizer. Start at {@link org.acutance.optim.Solvers}.
 */
@NullMarked
package org.acutance.optim;

import org.jspecify.annotations.NullMarked;
