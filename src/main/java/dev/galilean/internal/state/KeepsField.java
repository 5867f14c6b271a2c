package dev.galilean.internal.state;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Stands on the annotation for a field that is to be left alone. */
@Retention(RetentionPolicy.RUNTIME)
public @interface KeepsField {}
