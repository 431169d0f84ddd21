package org.acutance.io.internal.fits;

import java.util.List;

/**
 * The header of a FITS image, which goes from input to output.
 *
 * @param primary the cards of the empty first unit if the image is an extension, else none
 * @param own the image's cards, but for those that describe its storage
 * @param axes the lengths of its axes, which the cards of its coordinates refer to
 */
record Cards(List<String> primary, List<String> own, List<Long> axes) {}
