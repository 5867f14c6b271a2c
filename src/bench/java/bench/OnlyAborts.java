package bench;

import dev.galilean.expected.Fails;
import dev.galilean.expected.Phase;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Arrays;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.opentest4j.TestAbortedException;

/** The least that a mark can cost: an annotation of the same shape as ours, whose extension only aborts. */
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@Repeatable(OnlyAborts.List.class)
@ExtendWith(OnlyAborts.Aborting.class)
public @interface OnlyAborts {
    String value() default "";

    String issue() default "";

    Class<? extends Throwable>[] exceptions() default {};

    String message() default "";

    String messagePattern() default "";

    String when() default "";

    String until() default "";

    Fails fails() default Fails.ALWAYS;

    Phase[] phases() default Phase.TEST;

    /** Holds repeated annotations. */
    @Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(OnlyAborts.Aborting.class)
    @interface List {
        OnlyAborts[] value();
    }

    /** Its abort has no stack trace of its own, as ours has none. */
    final class Aborting implements TestExecutionExceptionHandler {
        /** With this system property it also cuts the engine's frames off the failure's trace, as ours does. */
        static final String CUTS = "bench.cuts";

        @Override
        @SuppressWarnings("serial")
        public void handleTestExecutionException(ExtensionContext context, Throwable thrown) {
            if (Boolean.getBoolean(CUTS)) {
                StackTraceElement[] trace = thrown.getStackTrace();
                int test = 0;
                while (!trace[test]
                        .getClassName()
                        .equals(context.getRequiredTestClass().getName())) {
                    test++;
                }
                thrown.setStackTrace(Arrays.copyOf(trace, test + 1));
            }
            throw new TestAbortedException("Expected failure", thrown) {
                @Override
                public synchronized Throwable fillInStackTrace() {
                    return this;
                }
            };
        }
    }
}
