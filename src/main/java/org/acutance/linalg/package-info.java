/** Linear operators and matrices. */
@NullMarked
package org.acutance.linalg;

import org.jspecify.annotations.NullMarked;
