/** One test's course, in which each feature takes part. Not exported. */
@NullMarked
package dev.galilean.internal.testrun;

import org.jspecify.annotations.NullMarked;
