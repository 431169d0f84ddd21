/**
 * The default model for a 3-D blur, in single precision. It may use {@code model}, and no other
 * model. Begin with {@link org.acutance.restore.internal.model.stack.StackModel}.
 */
@NullMarked
package org.acutance.restore.internal.model.stack;

import org.jspecify.annotations.NullMarked;
