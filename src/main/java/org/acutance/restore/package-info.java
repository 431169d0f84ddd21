/** Takes blur out of images. Start at {@link org.acutance.restore.Restorer}. */
@NullMarked
package org.acutance.restore;

import org.jspecify.annotations.NullMarked;
