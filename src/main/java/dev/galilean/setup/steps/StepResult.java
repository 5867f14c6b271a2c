package dev.galilean.setup.steps;

import dev.galilean.internal.reflect.WantedType;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What a step has returned. */
record StepResult(Step step, @Nullable Object value) {
    private static final int PATIENCE_SECONDS = 10;

    void close(Session session) throws Exception {
        if (value instanceof AutoCloseable resource) {
            resource.close();
        } else if (value instanceof ExecutorService executor && executor != ForkJoinPool.commonPool()) {
            // It is AutoCloseable from JDK 19 on. Waiting for ever, as that does, would hang a test that ends its tasks
            // in teardown.
            executor.shutdown();
            if (!hasEnded(executor)) {
                session.messages()
                        .warn("The ExecutorService of " + Names.of(step.method()) + " still had tasks "
                                + PATIENCE_SECONDS
                                + " seconds after it was shut down. From JDK 19 on, closing it waits until they end.");
            }
        }
    }

    /** Whether it looks like something to clean up with, yet is not closed. */
    boolean seemsMeantToBeClosed() {
        Type type = step.method().getGenericReturnType();
        Class<?> declared = step.method().getReturnType();
        return value != null
                && !(value instanceof AutoCloseable)
                && (declared == Runnable.class
                        || (declared.getName().startsWith("kotlin.")
                                && declared.getSimpleName().matches("K?Function\\d*"))
                        || holdsCloseables(type));
    }

    private static boolean holdsCloseables(Type type) {
        Class<?> declared = WantedType.erased(type);
        Class<?> element = declared.isArray()
                ? declared.getComponentType()
                : Map.class.isAssignableFrom(declared)
                        ? WantedType.erased(WantedType.argument(type, 1))
                        : Iterable.class.isAssignableFrom(declared) || declared == Optional.class
                                ? WantedType.erased(WantedType.argument(type, 0))
                                : Object.class;
        return AutoCloseable.class.isAssignableFrom(element) || ExecutorService.class.isAssignableFrom(element);
    }

    /** An interrupt that the test has left behind stops the tasks, as it does in {@code close()}. */
    private static boolean hasEnded(ExecutorService executor) {
        try {
            return executor.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            executor.shutdownNow();
            Thread.currentThread().interrupt();
            return true;
        }
    }
}
