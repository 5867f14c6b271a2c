package dev.galilean.internal.testrun;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Stands on the annotation for a {@link RowParameter}, whose {@code value} is the index. */
@Retention(RetentionPolicy.RUNTIME)
public @interface TakesRowArgument {}
