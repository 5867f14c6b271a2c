package dev.galilean.setup.steps;

import dev.galilean.internal.reflect.KotlinNames;
import dev.galilean.internal.reflect.WantedType;
import dev.galilean.internal.testrun.MethodReference;
import java.lang.reflect.Method;
import java.util.List;

/**
 * A method that a test names as a step.
 *
 * @param requests its parameters that ask for other steps' values
 */
public record Step(MethodReference reference, Lifetime lifetime, List<Request> requests) {
    public Method method() {
        return reference.method();
    }

    public boolean isShared() {
        return lifetime != Lifetime.TEST;
    }

    String name() {
        return KotlinNames.inSource(method());
    }

    /** Also as {@code fully.qualified.Class#name}. */
    boolean isNamed(String name) {
        return KotlinNames.matches(
                method(),
                own -> name.equals(own)
                        || name.equals(method().getDeclaringClass().getName() + "#" + own));
    }

    /** An {@code Optional} stands for its content. */
    WantedType returned() {
        return WantedType.of(method().getGenericReturnType());
    }
}
