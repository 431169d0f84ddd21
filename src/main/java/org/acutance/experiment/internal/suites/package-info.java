/**
 * The experiments of the three papers that the solvers come from. It may use {@code
 * experiment.internal} and the floors below it.
 */
@NullMarked
package org.acutance.experiment.internal.suites;

import org.jspecify.annotations.NullMarked;
