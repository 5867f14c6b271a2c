package bench;

import java.util.Arrays;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.opentest4j.TestAbortedException;

/** The least that an expected failure can cost: it checks nothing. Its abort has no stack trace, as ours has none. */
public class OnlyAborts implements TestExecutionExceptionHandler {
    /** The source of {@code @Mark}, which has the attributes and meta-annotations of {@code @ExpectedFailure}. */
    static String markFor(Class<?> extension) {
        String shared = """
                @Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
                @Retention(RetentionPolicy.RUNTIME) @Documented @Inherited @ExtendWith(%s.class)
                """.formatted(extension.getCanonicalName());
        return shared + """
                @Repeatable(Mark.List.class)
                @interface Mark {
                    String value() default "";
                    String issue() default "";
                    Class<? extends Throwable>[] exceptions() default {};
                    String message() default "";
                    String messagePattern() default "";
                    String when() default "";
                    String until() default "";
                    Fails fails() default Fails.ALWAYS;
                    Phase[] phases() default Phase.TEST;
                    %s @interface List { Mark[] value(); }
                }
                """.formatted(shared);
    }

    @Override
    @SuppressWarnings("serial")
    public void handleTestExecutionException(ExtensionContext context, Throwable thrown) {
        throw new TestAbortedException("Expected failure", thrown) {
            @Override
            public synchronized Throwable fillInStackTrace() {
                return this;
            }
        };
    }

    /** It also cuts the engine's frames off the failure's trace, as ours does. */
    public static class Cutting extends OnlyAborts {
        @Override
        public void handleTestExecutionException(ExtensionContext context, Throwable thrown) {
            StackTraceElement[] trace = thrown.getStackTrace();
            String testClass = context.getRequiredTestClass().getName();
            int test = 0;
            while (!trace[test].getClassName().equals(testClass)) {
                test++;
            }
            thrown.setStackTrace(Arrays.copyOf(trace, test + 1));
            super.handleTestExecutionException(context, thrown);
        }
    }

    /** JUnit also calls it wherever it calls ours: at each callback, as a condition, and as the test's store closes. */
    public static final class WithCallbacks extends Cutting implements EmptyCallbacks, ExecutionCondition {
        private static final ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create("bench");
        private static final ConditionEvaluationResult ENABLED = ConditionEvaluationResult.enabled("No objection");

        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            context.getStore(NAMESPACE).put("verdict", (AutoCloseable) () -> {});
            return ENABLED;
        }
    }
}
