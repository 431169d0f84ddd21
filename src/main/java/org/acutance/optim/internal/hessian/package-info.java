/**
 * Hessians that know more than their products: how to factor a Newton system, and how to move one
 * coordinate. It may use the types of {@code optim}, and {@code linalg}.
 */
@NullMarked
package org.acutance.optim.internal.hessian;

import org.jspecify.annotations.NullMarked;
