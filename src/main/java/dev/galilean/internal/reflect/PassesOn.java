package dev.galilean.internal.reflect;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Stands on the annotation for an attribute that is an alias. */
@Retention(RetentionPolicy.RUNTIME)
public @interface PassesOn {}
