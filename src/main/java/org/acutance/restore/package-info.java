/**
 * Takes blur out of images. Start at {@link org.acutance.restore.Restorer}. It may use {@code
 * imaging}, {@code optim} and {@code linalg}, and touches no file.
 */
@NullMarked
package org.acutance.restore;

import org.jspecify.annotations.NullMarked;
