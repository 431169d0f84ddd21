/**
 * One typed description of a run, which flags, macro keys and stored reports all share. It may use
 * restore, io and the floors below them, and knows no front end.
 */
@NullMarked
package org.acutance.options.internal;

import org.jspecify.annotations.NullMarked;
