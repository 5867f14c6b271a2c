/** Holds back what tests print until they fail. Not exported. */
@NullMarked
package dev.galilean.details.output;

import org.jspecify.annotations.NullMarked;
