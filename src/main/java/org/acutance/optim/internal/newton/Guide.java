package org.acutance.optim.internal.newton;

import org.acutance.optim.Direction;
import org.jspecify.annotations.Nullable;

/** A direction that may know what a line search along it would otherwise have to compute. */
@FunctionalInterface
public interface Guide extends Direction {
  /** The Hessian of f times the last direction, if it is known. */
  default double @Nullable [] gradientChange() {
    return null;
  }
}
