/** The restoration models. Not a supported API. */
@NullMarked
package org.acutance.restore.internal;

import org.jspecify.annotations.NullMarked;
