/**
 * Image files in and out. Start at {@link org.acutance.io.ImageFiles}. It may use {@code imaging}
 * and {@code linalg}.
 */
@NullMarked
package org.acutance.io;

import org.jspecify.annotations.NullMarked;
