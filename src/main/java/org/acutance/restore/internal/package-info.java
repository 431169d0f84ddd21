/** Restores an image part by part and tile by tile. It may use all the packages below it. */
@NullMarked
package org.acutance.restore.internal;

import org.jspecify.annotations.NullMarked;
