/** What JUnit gives an extension, in the same way on every version: contexts, stores and settings. Not exported. */
@NullMarked
package dev.galilean.internal.junit;

import org.jspecify.annotations.NullMarked;
