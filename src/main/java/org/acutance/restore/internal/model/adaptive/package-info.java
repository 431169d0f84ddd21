/** The default model for a 2-D blur. It may use {@code model}, and no other model. */
@NullMarked
package org.acutance.restore.internal.model.adaptive;

import org.jspecify.annotations.NullMarked;
