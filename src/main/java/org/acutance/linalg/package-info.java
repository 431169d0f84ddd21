/** Linear operators and matrices. It is the lowest floor, and uses no other. */
@NullMarked
package org.acutance.linalg;

import org.jspecify.annotations.NullMarked;
