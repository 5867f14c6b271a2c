/** One test's course, in which each feature takes part, and the user's methods that it calls. Not exported. */
@NullMarked
package dev.galilean.internal.testrun;

import org.jspecify.annotations.NullMarked;
