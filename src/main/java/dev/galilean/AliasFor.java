package dev.galilean;

import dev.galilean.internal.reflect.PassesOn;
import java.lang.annotation.Annotation;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Passes an attribute of your own annotation on to an annotation of Galilean that it is composed of.
 *
 * <pre>
 * &#64;Retention(RUNTIME) &#64;Test &#64;ExpectedFailure
 * &#64;interface KnownBug {
 *     &#64;AliasFor(annotation = ExpectedFailure.class, attribute = "issue") String value();
 *     &#64;AliasFor(annotation = ExpectedFailure.class) String until() default "";
 * }</pre>
 *
 * <p>The value replaces the one that is written on your annotation, even if it is your attribute's default. Spring's
 * {@code @AliasFor} does the same. In Kotlin, write {@code @get:AliasFor}.
 *
 * <h2>Several levels</h2>
 *
 * <p>The target may stand at any depth. It may also be another annotation of yours that is composed of one of Galilean's, and that
 * passes the value on in turn. The outermost alias wins. If the target stands there several times, each gets the value.
 *
 * <h2>Misuse</h2>
 *
 * <p>A test that has your annotation fails if the target is not there, has no such attribute, or has one of another type. A single
 * value fits an array. Two attributes may have the same target, but must then not be given different values.
 *
 * <p>You get a warning for an attribute without an alias that has the name and the type of one in Galilean's annotation, other than
 * {@code value}.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@PassesOn
public @interface AliasFor {
    /** {@return the annotation that gets the value} */
    Class<? extends Annotation> annotation();

    /** {@return the name of its attribute; by default, that of the annotated one} */
    String attribute() default "";
}
