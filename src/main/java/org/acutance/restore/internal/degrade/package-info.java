/** Blurs images and adds noise, as a camera would. It knows no model. */
@NullMarked
package org.acutance.restore.internal.degrade;

import org.jspecify.annotations.NullMarked;
