/**
 * FITS images, streamed from and to disk. nom-tam-fits reads and formats the header's values. The
 * samples are a plain array, which is read and written here by regions and from several threads,
 * and the cards are carried as they stand. It may use {@code imaging} and {@code io.internal}.
 */
@NullMarked
package org.acutance.io.internal.fits;

import org.jspecify.annotations.NullMarked;
