/**
 * The commands, their flags and the terminal. It may use {@code solve} and every floor below the
 * command line. Not a supported API.
 */
@NullMarked
package org.acutance.cli.internal;

import org.jspecify.annotations.NullMarked;
