/** Dumps the heap, and finds in the HPROF file what holds an object. It knows nothing of JUnit. Not exported. */
@NullMarked
package dev.galilean.fields.heap;

import org.jspecify.annotations.NullMarked;
