/**
 * The figures of a run and their written forms: scores, totals, tables and JSON. It may use
 * restore, options and the floors below them, and writes no file.
 */
@NullMarked
package org.acutance.report.internal;

import org.jspecify.annotations.NullMarked;
