/**
 * TIFF, streamed from and to disk. The reader is our own, with its LZW and PackBits, because the
 * JDK (from Java 9), Commons Imaging and ImageJ decode a whole strip at once, and a strip may be
 * larger than memory. Deflate and JPEG are the JDK's, and Zstandard is Aircompressor's.
 *
 * <p>It may use {@code imaging}, {@code io.internal}, its OME-XML, and the JPEG and EXIF of its
 * pictures. Not a supported API.
 */
@NullMarked
package org.acutance.io.internal.tiff;

import org.jspecify.annotations.NullMarked;
