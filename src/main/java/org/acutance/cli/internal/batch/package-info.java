/**
 * What to restore and how, where it goes, and the record of it. It knows no flags and no terminal.
 * Not a supported API.
 */
@NullMarked
package org.acutance.cli.internal.batch;

import org.jspecify.annotations.NullMarked;
