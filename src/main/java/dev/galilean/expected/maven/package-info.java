/** The jar as an extension of Maven. Only Maven loads it. Not exported. */
@NullMarked
package dev.galilean.expected.maven;

import org.jspecify.annotations.NullMarked;
