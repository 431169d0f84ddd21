/** The command line. Start at {@link org.acutance.cli.Main}. */
@NullMarked
package org.acutance.cli;

import org.jspecify.annotations.NullMarked;
