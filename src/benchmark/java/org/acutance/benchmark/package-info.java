/** Benchmarks, each a ratio measured in one run. They build with {@code mvn -Pbenchmark}. */
package org.acutance.benchmark;
