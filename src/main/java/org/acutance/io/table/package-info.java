/**
 * Reads tables of numbers: CSV and its kin, LIBSVM and Matrix Market. Start at {@link
 * org.acutance.io.table.DataTable}. It may use {@code io} and {@code linalg}.
 */
@NullMarked
package org.acutance.io.table;

import org.jspecify.annotations.NullMarked;
