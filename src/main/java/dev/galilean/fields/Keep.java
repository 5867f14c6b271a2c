package dev.galilean.fields;

import dev.galilean.internal.state.KeepsField;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Exempts a field from {@link ReleaseFields}, {@link ResetFields} and {@code galilean.fields.release}. */
@Target({ElementType.FIELD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@KeepsField
public @interface Keep {}
