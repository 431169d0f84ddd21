/**
 * The separate problems of an image, and the progress of work on them. It uses no other room of
 * {@code restore.internal}.
 */
@NullMarked
package org.acutance.restore.internal.part;

import org.jspecify.annotations.NullMarked;
