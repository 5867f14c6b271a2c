/** What a test's code says: its classes, methods and annotations. Not exported. */
@NullMarked
package dev.galilean.internal.reflect;

import org.jspecify.annotations.NullMarked;
