/** Describers for the exceptions of libraries that the pack does not depend on. Not exported. */
@NullMarked
package dev.galilean.details.libraries;

import org.jspecify.annotations.NullMarked;
