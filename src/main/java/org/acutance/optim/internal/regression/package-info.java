/**
 * Scales a regression, finds it a start, and certifies its answer. It may use {@code newton} and
 * {@code function}.
 */
@NullMarked
package org.acutance.optim.internal.regression;

import org.jspecify.annotations.NullMarked;
