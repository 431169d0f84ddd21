/**
 * Scales a regression, chooses its features, and certifies its answer. It may use {@code newton},
 * {@code function} and {@code hessian}.
 */
@NullMarked
package org.acutance.optim.internal.regression;

import org.jspecify.annotations.NullMarked;
