package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Watchdog;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.EngineRun;
import java.lang.management.ManagementFactory;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Says how long JUnit lets a method run, and gives steps and hooks, which JUnit does not know, a timeout too. */
public final class Timeouts {
    private static final String PREFIX = "junit.jupiter.execution.timeout.";
    private static final Pattern DURATION = Pattern.compile("(?i)([1-9]\\d{0,17}) ?(|ns|\u03bcs|ms|s|m|h|d)");
    // In the order of TimeUnit's constants
    private static final List<String> UNITS = List.of("ns", "\u03bcs", "ms", "s", "m", "h", "d");

    private static final ClassCache<Boolean> HAS_ANY = new ClassCache<>(type -> TestClass.of(type).hierarchy().stream()
            .anyMatch(each -> annotated(each).isPresent()
                    || Members.methods(each).stream()
                            .anyMatch(method -> annotated(method).isPresent())));

    private Timeouts() {}

    /** Tells cheaply that neither a test nor any method of its classes has one. */
    public static boolean areAbsent(TestRun test) {
        return areAbsent(test.scope().classes(), test.context());
    }

    private static boolean areAbsent(List<Class<?>> classes, ExtensionContext context) {
        for (Class<?> type : classes) {
            if (HAS_ANY.get(type)) {
                return false;
            }
        }
        return !EngineRun.of(context)
                .readOnce(
                        Boolean.class,
                        Timeouts.class,
                        () -> bySettings(
                                        context,
                                        "test.",
                                        "testtemplate.",
                                        "testfactory.",
                                        "testable.",
                                        "beforeeach.",
                                        "aftereach.",
                                        "beforeall.",
                                        "afterall.",
                                        "lifecycle.")
                                .isPresent());
    }

    /** In nanoseconds; 0 if it has no timeout. A method that has no role in JUnit is taken for a step of the context's test. */
    public static long of(Method method, ExtensionContext context) {
        if (!HAS_ANY.get(method.getDeclaringClass()) && areAbsent(Contexts.classes(context), context)) {
            return 0;
        }
        Method test = context.getTestMethod().orElse(null);
        Optional<Long> limit = annotated(method);
        if (test != null && method.equals(test)) {
            limit = limit.or(() -> ofClasses(context)).or(() -> bySettings(context, kindOf(test), "testable."));
        } else {
            Optional<String> role = Stream.of(BeforeEach.class, AfterEach.class, BeforeAll.class, AfterAll.class)
                    .filter(type -> AnnotationSupport.isAnnotated(method, type))
                    .map(type -> type.getSimpleName().toLowerCase(Locale.ROOT) + ".")
                    .findFirst();
            limit = limit.or(() -> role.isPresent() || test == null
                    ? bySettings(context, role.orElse("beforeall."), "lifecycle.")
                    : annotated(test)
                            .or(() -> ofClasses(context))
                            .or(() -> bySettings(context, "beforeeach.", "lifecycle.", kindOf(test), "testable.")));
        }
        return limit.filter(unused -> areOn(context)).orElse(0L);
    }

    /** The same for an {@code @OnFailure} method. Its test's time may be up already, so it counts as teardown. */
    public static long ofHook(Method hook, ExtensionContext context) {
        return annotated(hook)
                .or(() -> bySettings(context, "aftereach.", "lifecycle."))
                .filter(unused -> areOn(context))
                .orElse(0L);
    }

    /** Interrupts a step or a hook when its time is up, and then fails as JUnit does, even if it still returns. */
    @SuppressWarnings("try")
    public static void enforce(Method step, long limit, Runnable call) {
        if (limit == 0) {
            call.run();
            return;
        }
        Thread thread = Thread.currentThread();
        AtomicBoolean isUp = new AtomicBoolean();
        long millis = TimeUnit.NANOSECONDS.toMillis(limit);
        TimeoutException timeout =
                new TimeoutException(step.getName() + "() timed out after " + millis + " milliseconds");

        try (Watchdog unused = new Watchdog("timeout", limit, () -> {
            isUp.set(true);
            thread.interrupt();
            return -1;
        })) {
            call.run();
        } catch (Throwable thrown) {
            if (!isUp.get()) {
                throw thrown;
            }
            timeout.addSuppressed(thrown);
        }
        if (isUp.get()) {
            Thread.interrupted();
            throw Throwables.unchecked(timeout);
        }
    }

    private static String kindOf(Method test) {
        return TestClass.isFactory(test)
                ? "testfactory."
                : AnnotationSupport.isAnnotated(test, TestTemplate.class) ? "testtemplate." : "test.";
    }

    /** The innermost decides. */
    private static Optional<Long> ofClasses(ExtensionContext context) {
        return Contexts.classes(context).stream()
                .flatMap(type -> annotated(type).stream())
                .reduce((outer, inner) -> inner);
    }

    private static Optional<Long> annotated(AnnotatedElement place) {
        return AnnotationSupport.findAnnotation(place, Timeout.class)
                .map(timeout -> timeout.unit().toNanos(timeout.value()));
    }

    /** The first of these kinds that has a setting, or else the default for all. JUnit passes over one that it cannot read. */
    private static Optional<Long> bySettings(ExtensionContext context, String... kinds) {
        return Stream.concat(Stream.of(kinds).map(kind -> kind + "method."), Stream.of(""))
                .flatMap(kind -> context.getConfigurationParameter(PREFIX + kind + "default").stream())
                .map(value -> DURATION.matcher(value.strip()))
                .filter(Matcher::matches)
                .findFirst()
                .map(duration -> unit(duration.group(2)).toNanos(Long.parseLong(duration.group(1))));
    }

    private static TimeUnit unit(String typed) {
        return List.of(TimeUnit.values()).get(UNITS.indexOf(typed.isEmpty() ? "s" : typed.toLowerCase(Locale.ROOT)));
    }

    private static boolean areOn(ExtensionContext context) {
        String mode = context.getConfigurationParameter(PREFIX + "mode")
                .orElse("")
                .strip()
                .toLowerCase(Locale.ROOT);
        return !mode.equals("disabled")
                && !(mode.equals("disabled_on_debug")
                        && ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                                .anyMatch(option -> option.matches("-agentlib:jdwp.*|-Xrunjdwp.*")));
    }
}
