/** Releases and resets a test's fields, and proves that an object can be collected. */
@NullMarked
package dev.galilean.fields;

import org.jspecify.annotations.NullMarked;
