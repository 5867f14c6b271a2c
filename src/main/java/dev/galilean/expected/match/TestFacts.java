package dev.galilean.expected.match;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.junit.Contexts;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A test or a container, in the same terms for the extension and the launcher.
 *
 * @param id its unique id
 * @param classes the classes that it runs in, outermost first; none if its engine has no classes
 * @param method its method or its factory's, if that is known
 * @param casesId the id of the container that must have run whole for all cases of its method to be known
 */
public record TestFacts(
        String id,
        String displayName,
        TestAddress address,
        List<Class<?>> classes,
        @Nullable Method method,
        String casesId) {
    /** With {@code self}, only the own code of a class or a factory counts, and not the tests in it. */
    public static TestFacts of(ExtensionContext context, boolean self) {
        String id = context.getUniqueId();
        return new TestFacts(
                id,
                context.getDisplayName(),
                AddressBuilder.of(context).build(self),
                Contexts.classes(context),
                Contexts.method(context),
                id);
    }

    /** The container with the tests in it, and not only its own code. */
    TestFacts withItsTests() {
        return new TestFacts(
                id,
                displayName,
                new TestAddress(
                        address.className(),
                        address.method(),
                        address.parameterTypes(),
                        address.overloaded(),
                        address.cases(),
                        false),
                classes,
                method,
                casesId);
    }

    /** What the summary calls it. */
    public String name() {
        return address.selector().toString();
    }

    TestCode code() {
        return new TestCode(classes, address.method());
    }

    /** One of our own errors, with this test as its first frame. */
    Throwable pointedAt(Throwable error) {
        return OwnFrames.hide(error, classes.isEmpty() ? null : classes.get(classes.size() - 1), address.method());
    }
}
