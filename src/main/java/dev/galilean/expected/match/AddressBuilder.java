package dev.galilean.expected.match;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Case;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Puts a {@link TestAddress} together from the way down to a test, whether extension contexts or a test plan show it.
 */
public final class AddressBuilder {
    private static final ClassCache<Set<String>> OVERLOADS = new ClassCache<>(AddressBuilder::overloads);

    private final StringBuilder className = new StringBuilder();
    private final List<Case> cases = new ArrayList<>();
    private @Nullable Class<?> testClass;
    private @Nullable String method;
    private List<String> parameterTypes = List.of();
    private boolean overloaded;
    private int depth;

    /** The way down to an extension context. */
    public static AddressBuilder of(ExtensionContext context) {
        ExtensionContext parent = Contexts.parent(context);
        if (parent == null) {
            return new AddressBuilder();
        }
        AddressBuilder address = of(parent);
        address.addJupiterNode(
                context.getUniqueId(),
                context.getDisplayName(),
                context.getTestClass().orElse(null),
                context.getTestMethod().orElse(null));
        return address;
    }

    /** Takes the next node on the way down from Jupiter's engine. */
    public void addJupiterNode(String uniqueId, String displayName, @Nullable Class<?> type, @Nullable Method test) {
        int number = Contexts.caseNumber(uniqueId);
        if (number > 0 && uniqueId.endsWith("-invocation:#" + number + "]")) {
            cases.add(Case.ofInvocation(nextPosition(), number, displayName));
        } else if (number > 0) {
            addCase(number, displayName);
        } else if (test != null) {
            addMethod(test, uniqueId);
        } else {
            className.append(
                    testClass == null ? requireNonNull(type).getName() : "$" + name(requireNonNull(type), testClass));
            testClass = type;
        }
    }

    /** Starts the address of another engine's test anew. */
    public void setClass(String name) {
        cases.clear();
        className.setLength(0);
        className.append(name);
    }

    /** For another engine's test, where overloads are not told apart. */
    public void setMethod(String name) {
        method = name;
    }

    public boolean hasClass() {
        return !className.isEmpty();
    }

    public boolean hasCases() {
        return !cases.isEmpty();
    }

    public boolean hasMethod() {
        return method != null;
    }

    public void addCase(int number, String displayName) {
        cases.add(new Case(nextPosition(), number, displayName));
    }

    private int nextPosition() {
        return method == null ? className.length() : - ++depth;
    }

    /** The address; with {@code self}, that of the own code of a class or a method that has tests below it. */
    public TestAddress build(boolean self) {
        return new TestAddress(className.toString(), method, parameterTypes, overloaded, List.copyOf(cases), self);
    }

    private void addMethod(Method test, String uniqueId) {
        // A package-private test that another package's subclass cannot override runs beside its namesake.
        Class<?> declaring = test.getDeclaringClass();
        boolean qualified = declaring != testClass && uniqueId.contains(":" + declaring.getName() + "#");
        method = qualified ? declaring.getName() + "." + test.getName() : test.getName();
        parameterTypes = test.getParameterCount() == 0
                ? List.of()
                : Stream.of(test.getParameterTypes()).map(Class::getTypeName).toList();
        overloaded = OVERLOADS.get(requireNonNull(testClass)).contains(test.getName());
    }

    /** An inherited nested class runs beside one of the same name in a subclass. */
    private static String name(Class<?> nested, Class<?> outer) {
        for (Class<?> at = outer; at != null && at != nested.getEnclosingClass(); at = at.getSuperclass()) {
            if (Members.classes(at).stream()
                    .anyMatch(member -> member.getSimpleName().equals(nested.getSimpleName()))) {
                return nested.getName();
            }
        }
        return nested.getSimpleName();
    }

    private static Set<String> overloads(Class<?> testClass) {
        Map<String, Class<?>[]> first = new HashMap<>();
        Set<String> overloaded = new HashSet<>();
        for (Class<?> type : TestClass.of(testClass).hierarchy()) {
            for (Method method : Members.methods(type)) {
                Class<?>[] other = method.isSynthetic() || !TestClass.isTest(method)
                        ? null
                        : first.putIfAbsent(method.getName(), method.getParameterTypes());
                if (other != null && !Arrays.equals(other, method.getParameterTypes())) {
                    overloaded.add(method.getName());
                }
            }
        }
        return overloaded;
    }
}
