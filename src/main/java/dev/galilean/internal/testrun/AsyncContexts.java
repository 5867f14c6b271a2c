package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Method;
import java.util.List;

/** Vert.x's extension waits, in its interceptors, for each {@code VertxTestContext} that it has resolved. */
public final class AsyncContexts {
    private static final String TYPE = "io.vertx.junit5.VertxTestContext";

    private AsyncContexts() {}

    /** Completes those among the arguments of a method that is skipped, which nothing else would. */
    public static void complete(List<?> arguments) {
        for (Object argument : arguments) {
            if (argument != null && argument.getClass().getName().equals(TYPE)) {
                new LibraryObject(argument).call("completeNow");
            }
        }
    }

    /** Refuses one as a parameter of a method that Galilean calls, as no interceptor is around that. */
    public static void refuseOn(Method method, String subject) {
        for (Class<?> type : method.getParameterTypes()) {
            if (type.getName().equals(TYPE)) {
                throw new MisuseException(
                        subject,
                        Names.of(method)
                                + " takes a VertxTestContext, which Vert.x awaits only for the methods that JUnit calls",
                        "Wait in the method itself, with Future.await(), or make it a @BeforeEach method with @OnlyFor.");
            }
        }
    }
}
