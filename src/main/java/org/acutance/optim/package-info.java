/**
 * Minimizes f + g: a smooth part and a regularizer. Start at {@link org.acutance.optim.Solvers}. It
 * may use {@code linalg}, and knows nothing of images.
 */
@NullMarked
package org.acutance.optim;

import org.jspecify.annotations.NullMarked;
