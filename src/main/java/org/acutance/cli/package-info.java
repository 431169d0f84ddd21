/**
 * The command line. Start at {@link org.acutance.cli.Main}. It may use every floor but {@code
 * imagej} and {@code spark}, and it alone uses picocli.
 */
@NullMarked
package org.acutance.cli;

import org.jspecify.annotations.NullMarked;
