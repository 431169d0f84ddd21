/** What the red, green and blue of a photograph learn from their common brightness. */
@NullMarked
package org.acutance.restore.internal.colour;

import org.jspecify.annotations.NullMarked;
