/** The ways in from outside a test: JUnit's launcher and the command line. This package may import every feature. */
@NullMarked
package dev.galilean.launch;

import org.jspecify.annotations.NullMarked;
