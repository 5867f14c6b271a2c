package dev.galilean;

import dev.galilean.details.FailureDetailsExtension;
import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.fields.FieldCleanupExtension;
import dev.galilean.isolation.IsolationExtension;
import dev.galilean.setup.ConditionalSetupExtension;
import dev.galilean.thrown.ExpectedExceptionExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Registers all of Galilean's extensions for a test class, its subclasses and its {@code @Nested} classes. It also
 * works inside an annotation of your own.
 *
 * <p>An extension that is registered in several ways acts once, and the order of registrations never matters.
 */
@Target({ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith({
    ExpectedFailureExtension.class,
    ConditionalSetupExtension.class,
    FailureDetailsExtension.class,
    FieldCleanupExtension.class,
    ExpectedExceptionExtension.class,
    IsolationExtension.class
})
public @interface Galilean {}
