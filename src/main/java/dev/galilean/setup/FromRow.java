package dev.galilean.setup;

import dev.galilean.internal.testrun.TakesRowArgument;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a parameter an argument of the running {@code @ParameterizedTest} case or, if the test is no such case, of its
 * {@code @ParameterizedClass}. It works in lifecycle methods, {@link WithSetup} steps, {@link OnFailure} methods and
 * {@code when} methods, and needs JUnit 5.13 or later.
 *
 * <p>The parameter can be {@code T}, or {@code Optional<T>}, which is empty if there is no such argument or it is null.
 * JUnit keeps only the arguments that the test or the class declares a parameter for. A parameter of a method that is
 * skipped is never an error.
 *
 * <h2>Conversion</h2>
 *
 * <p>A {@code Named} gives its payload. The argument is converted anew. The parameter's own {@code @ConvertWith} comes
 * first, then that of the test's parameter if its type fits, and then JUnit's implicit conversion.
 */
@Target({ElementType.PARAMETER, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(ConditionalSetupExtension.class)
@TakesRowArgument
public @interface FromRow {
    /** {@return the argument's place in the row, from 0} */
    int value();
}
