/** Reading, merging and annotating throwables. Not exported. */
@NullMarked
package dev.galilean.internal.failure;

import org.jspecify.annotations.NullMarked;
