/** What differs between JUnit lines: contexts and stores. Not exported. */
@NullMarked
package dev.galilean.internal.junit;

import org.jspecify.annotations.NullMarked;
