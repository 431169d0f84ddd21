/**
 * The inner problems of the Newton methods: linear systems, directions, and quadratic models with
 * their coordinate descent. It may use {@code function} and {@code hessian}.
 */
@NullMarked
package org.acutance.optim.internal.newton;

import org.jspecify.annotations.NullMarked;
