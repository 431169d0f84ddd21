/** The built-in smooth parts, losses and regularizers. It may use {@code hessian}. */
@NullMarked
package org.acutance.optim.internal.function;

import org.jspecify.annotations.NullMarked;
