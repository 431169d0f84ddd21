/** Runs {@code deblur} on an Apache Spark cluster whose machines share a file system. */
@NullMarked
package org.acutance.spark;

import org.jspecify.annotations.NullMarked;
