/**
 * OME-XML, read as its schema nests it and written to the schema of 2016-06. It knows nothing of
 * TIFF. The OME model's own library reads one version of the schema only, and files of every
 * version are about. It may use {@code imaging} and {@code io.internal}.
 */
@NullMarked
package org.acutance.io.internal.ome;

import org.jspecify.annotations.NullMarked;
