package dev.galilean.internal.reflect;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.bytecode.MethodCode;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** The properties of an exception: its public getters and record-style accessors, without Throwable's own. */
public final class Getters {
    private static final Set<String> OF_THROWABLE =
            Arrays.stream(Throwable.class.getMethods()).map(Method::getName).collect(Collectors.toSet());

    private static final ClassCache<SortedMap<String, Method>> CACHE = new ClassCache<>(type -> {
        SortedMap<String, Method> getters = new TreeMap<>();
        Method[] methods = type.getMethods();
        // Reflection has no order. A bridge comes last, as its return type may say less than the real method's.
        Arrays.sort(methods, Comparator.comparing(Method::isBridge).thenComparing(Method::getName));
        for (Method method : methods) {
            if (method.getParameterCount() == 0
                    && method.getReturnType() != void.class
                    && ModifierSupport.isNotStatic(method)
                    && !OF_THROWABLE.contains(method.getName())) {
                propertyName(method, type).ifPresent(name -> getters.putIfAbsent(name, method));
            }
        }
        return Collections.unmodifiableSortedMap(getters);
    });

    private static final ClassCache<Set<String>> ONLY_RETURN_A_FIELD =
            new ClassCache<>(type -> ClassFile.of(type).stream()
                    .flatMap(file -> file.methods().stream())
                    .filter(code -> code.descriptor().startsWith("()") && code.onlyReturnsAField())
                    .map(MethodCode::name)
                    .collect(Collectors.toSet()));

    private Getters() {}

    /** Whether a method without parameters is safe to call, because its code only returns a field. */
    public static boolean onlyReturnsAField(Method getter) {
        // A bridge calls the real method, which its class has or inherits.
        return TestClass.hierarchyOf(getter.getDeclaringClass()).stream()
                .filter(type -> !type.isInterface()
                        && Members.methods(type).stream()
                                .anyMatch(method -> !method.isBridge()
                                        && method.getParameterCount() == 0
                                        && method.getName().equals(getter.getName())))
                .findFirst()
                .filter(type -> ONLY_RETURN_A_FIELD.get(type).contains(getter.getName()))
                .isPresent();
    }

    /** The getters by the names of their properties. */
    public static SortedMap<String, Method> of(Class<?> type) {
        return CACHE.get(type);
    }

    /** Calls a public method, through a public type that declares it if the object's own class is hidden. */
    public static @Nullable Object call(Method method, Object target, Object... arguments) {
        for (Class<?> type : TestClass.hierarchyOf(target.getClass())) {
            if (Modifier.isPublic(type.getModifiers()) && type.getModule().isExported(type.getPackageName())) {
                for (Method declared : type.getDeclaredMethods()) {
                    if (Modifier.isPublic(declared.getModifiers())
                            && declared.getName().equals(method.getName())
                            && Arrays.equals(declared.getParameterTypes(), method.getParameterTypes())) {
                        return ReflectionSupport.invokeMethod(declared, target, arguments);
                    }
                }
            }
        }
        return ReflectionSupport.invokeMethod(method, target, arguments);
    }

    private static Optional<String> propertyName(Method method, Class<?> type) {
        String name = method.getName();
        boolean isBoolean = method.getReturnType() == boolean.class || method.getReturnType() == Boolean.class;
        int prefix = name.startsWith("get") ? 3 : isBoolean && name.startsWith("is") ? 2 : 0;
        if (prefix > 0 && name.length() > prefix && Character.isUpperCase(name.charAt(prefix))) {
            String rest = name.substring(prefix);
            boolean acronym = rest.length() > 1 && Character.isUpperCase(rest.charAt(1));
            return Optional.of(acronym ? rest : Character.toLowerCase(rest.charAt(0)) + rest.substring(1));
        }
        // Its code, or a field of the same name, tells an accessor, code(), from an action, retry().
        for (Class<?> at = type; at != null && at != Throwable.class; at = at.getSuperclass()) {
            if (Arrays.stream(at.getDeclaredFields())
                    .anyMatch(field -> field.getName().equals(name))) {
                return Optional.of(name);
            }
        }
        // Kotlin and Scala add methods that repeat a class's properties.
        boolean isGenerated = name.matches("(component|_)\\d+|product(Arity|Prefix)|.*\\$.*");
        return !isGenerated && onlyReturnsAField(method) ? Optional.of(name) : Optional.empty();
    }
}
