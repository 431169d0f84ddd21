/** What the models share, and the three small ones. It may use {@code part} and {@code survey}. */
@NullMarked
package org.acutance.restore.internal.model;

import org.jspecify.annotations.NullMarked;
