/** Comparisons, and the tables, plots and pages that show them. Not a supported API. */
@NullMarked
package org.acutance.experiment.internal;

import org.jspecify.annotations.NullMarked;
