package dev.galilean.setup;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a parameter something of the running test. It works in tests, {@code @BeforeEach} and {@code @AfterEach}
 * methods, {@link WithSetup} steps and {@link OnFailure} methods. For an annotation type {@code A}, the parameter can
 * be:
 *
 * <ul>
 *   <li>{@code A}: the nearest such annotation, on the method, its class, their supertypes or an enclosing class,
 *       direct or composed. It is an error if there is none.
 *   <li>{@code Optional<A>}: the same, or empty.
 *   <li>{@code List<A>}: all of them, the nearest first.
 *   <li>{@code Optional<Throwable>}: the test's failure so far. An abort or an expected failure is none.
 * </ul>
 */
@Target({ElementType.PARAMETER, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(ConditionalSetupExtension.class)
public @interface FromTest {}
