/**
 * The formats that hold one picture, which is handled whole. The JDK decodes PNG, JPEG and BMP and
 * encodes the last two; the code here checks that a file is whole, which the JDK does not, and
 * handles the metadata. Two codecs are our own: the JDK writes PNG rows unfiltered, which makes a
 * photograph far larger, and has no Netpbm, of which Commons Imaging keeps only 8 bits.
 *
 * <p>It may use {@code imaging} and {@code io.internal}. Not a supported API.
 */
@NullMarked
package org.acutance.io.internal.picture;

import org.jspecify.annotations.NullMarked;
