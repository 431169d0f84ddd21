/** Vector kernels, linear solvers and threads. Not a supported API. */
@NullMarked
package org.acutance.linalg.internal;

import org.jspecify.annotations.NullMarked;
