/**
 * Restores files: finds the inputs, names and guards the outputs, runs the jobs and records them.
 * It is the floor below the command line and Spark, and knows no flags and no terminal.
 */
@NullMarked
package org.acutance.batch.internal;

import org.jspecify.annotations.NullMarked;
