/**
 * Runs {@code deblur} on an Apache Spark cluster whose machines share a file system. It may use
 * {@code cli}, {@code batch} and the floors that they restore with, and it alone uses Spark.
 */
@NullMarked
package org.acutance.spark;

import org.jspecify.annotations.NullMarked;
