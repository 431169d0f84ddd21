/** Image files in and out. Start at {@link org.acutance.io.ImageFiles}. */
@NullMarked
package org.acutance.io;

import org.jspecify.annotations.NullMarked;
