/** Vector kernels, linear solvers and threads. It uses no other floor. Not a supported API. */
@NullMarked
package org.acutance.linalg.internal;

import org.jspecify.annotations.NullMarked;
