/**
 * Finds what in a picture no blurred scene explains, and keeps it from the survey and the models.
 * It may use {@code part}.
 */
@NullMarked
package org.acutance.restore.internal.flaw;

import org.jspecify.annotations.NullMarked;
