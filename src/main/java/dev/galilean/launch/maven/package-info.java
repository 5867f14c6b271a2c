/** The jar as an extension of Maven. Only Maven loads it. Not exported. */
@NullMarked
package dev.galilean.launch.maven;

import org.jspecify.annotations.NullMarked;
