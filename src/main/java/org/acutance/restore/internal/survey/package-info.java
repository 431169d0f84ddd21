/** Measures a part's levels, noise and spectrum before any model runs. It may use {@code part}. */
@NullMarked
package org.acutance.restore.internal.survey;

import org.jspecify.annotations.NullMarked;
