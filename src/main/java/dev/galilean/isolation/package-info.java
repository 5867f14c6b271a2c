/** Keeps one test from disturbing the next: threads that fail or stay, and state of the whole JVM. */
@NullMarked
package dev.galilean.isolation;

import org.jspecify.annotations.NullMarked;
