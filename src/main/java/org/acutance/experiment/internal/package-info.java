/**
 * Comparisons, and the tables, plots and pages that show them. It may use {@code report}, the
 * floors below that, and ImageJ for plots. Not a supported API.
 */
@NullMarked
package org.acutance.experiment.internal;

import org.jspecify.annotations.NullMarked;
