/** The experiments of the three papers that the solvers come from. */
@NullMarked
package org.acutance.experiment.internal.suites;

import org.jspecify.annotations.NullMarked;
