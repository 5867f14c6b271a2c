/** What differs between JUnit lines: contexts, stores and settings. Not exported. */
@NullMarked
package dev.galilean.internal.junit;

import org.jspecify.annotations.NullMarked;
