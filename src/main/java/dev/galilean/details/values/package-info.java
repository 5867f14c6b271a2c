/** Values as masked and bounded text, and those that the exceptions of other libraries hold. Not exported. */
@NullMarked
package dev.galilean.details.values;

import org.jspecify.annotations.NullMarked;
