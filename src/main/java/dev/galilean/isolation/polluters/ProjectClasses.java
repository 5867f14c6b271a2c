package dev.galilean.isolation.polluters;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.Members;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The classes that are looked into. The project's are those from a folder, and those whose package starts with the same
 * two names as a test's. Of other classes, those that a test class names have their static fields watched.
 */
final class ProjectClasses {
    /** A class whose static fields can be read now, and the test that made the JVM initialize it. */
    record Initialized(Class<?> type, @Nullable TestNode firstUser) {}

    private final ClassLog log;
    private final Set<String> prefixes = new HashSet<>();
    private final Set<String> testClasses = new HashSet<>();
    private final Set<String> named = new HashSet<>();
    private final Map<String, @Nullable TestNode> waiting = new LinkedHashMap<>();
    private final Set<String> closedModules = new TreeSet<>();
    private final ClassCache<List<Field>> instanceFields = new ClassCache<>(this::findInstanceFields);
    private boolean hasNews;

    ProjectClasses(ClassLog log) {
        this.log = log;
    }

    private void add(TestNode test) {
        for (Class<?> type = test.testClass();
                type != null && type != Object.class && testClasses.add(type.getName());
                type = type.getSuperclass()) {
            if (type == test.testClass()) {
                prefixes.add(prefix(type.getName()));
            }
            named.addAll(ClassFile.constants(test.loader(), type.getName()));
            hasNews = true;
        }
    }

    boolean has(String name) {
        return log.isFromAFolder(name) || prefixes.contains(prefix(name));
    }

    private static String prefix(String name) {
        int first = name.indexOf('.');
        return name.substring(0, Math.max(first, name.indexOf('.', first + 1)) + 1);
    }

    /** Those that have become readable since the last call, which was before this test ran. */
    List<Initialized> takeInitialized(@Nullable TestNode test) {
        Optional.ofNullable(test).ifPresent(this::add);
        for (String name : log.takeInitialized()) {
            if (!name.startsWith("java.") && !name.contains("$$Lambda")) {
                waiting.put(name, test);
                hasNews = true;
            }
        }
        if (!hasNews || test == null) {
            return List.of();
        }
        List<Class<?>> found = new ArrayList<>();
        for (String name : waiting.keySet()) {
            // Finding it may load one more class of that name, so the log is asked again.
            Class<?> type =
                    (has(name) || named.contains(name)) && log.isInitialized(name) ? load(name, test.loader()) : null;
            if (type != null && log.isInitialized(name)) {
                found.add(type);
            }
        }
        hasNews = !found.isEmpty() && found.removeIf(beingInitialized());
        List<Initialized> taken = new ArrayList<>();
        for (Class<?> type : found) {
            TestNode firstUser = waiting.remove(type.getName());
            if (!isOfTheTools(type)) {
                taken.add(new Initialized(type, firstUser));
            }
        }
        return taken;
    }

    /** Reading a field would wait for that initializer, which may never end. */
    private static Predicate<Class<?>> beingInitialized() {
        Set<String> names = new HashSet<>();
        for (StackTraceElement[] frames : Thread.getAllStackTraces().values()) {
            for (StackTraceElement frame : frames) {
                if (frame.getMethodName().equals("<clinit>")) {
                    names.add(frame.getClassName());
                }
            }
        }
        return type -> names.contains(type.getName());
    }

    private static @Nullable Class<?> load(String name, ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError | RuntimeException ofAnotherLoader) {
            return null;
        }
    }

    /** Those that can be read, and that are no constants. */
    List<Field> staticFields(Class<?> type) {
        List<Field> fields = declared(type, true);
        fields.removeIf(field -> (Modifier.isFinal(field.getModifiers())
                        && (field.getType().isPrimitive() || field.getType() == String.class))
                || !opens(field));
        return fields;
    }

    /** Those that can be read. Empty for a class that is not looked into. */
    List<Field> instanceFields(Class<?> type) {
        return instanceFields.get(type);
    }

    private boolean isLookedInto(Class<?> type) {
        return has(type.getName()) && !type.isHidden() && !isOfTheTools(type);
    }

    /** The names of the modules in which a field could not be read. */
    Set<String> closedModules() {
        return closedModules;
    }

    private List<Field> findInstanceFields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> at = type; at != null && isLookedInto(at); at = at.getSuperclass()) {
            fields.addAll(declared(at, false));
        }
        fields.removeIf(field -> !opens(field));
        return fields;
    }

    private static List<Field> declared(Class<?> type, boolean statics) {
        List<Field> fields = new ArrayList<>();
        try {
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers()) == statics && !field.isSynthetic()) {
                    fields.add(field);
                }
            }
        } catch (LinkageError ignored) {
            // The type of one is missing.
        }
        return fields;
    }

    private boolean opens(Field field) {
        boolean opens = Members.isOpen(field);
        if (!opens) {
            closedModules.add(
                    String.valueOf(field.getDeclaringClass().getModule().getName()));
        }
        return opens;
    }

    /** The JDK's, JUnit's or our own. */
    private static boolean isOfTheTools(Class<?> type) {
        return type.getClassLoader() == null
                || type.getName().startsWith("org.junit.")
                || type.getClassLoader() == ClassLoader.getPlatformClassLoader()
                || type.getProtectionDomain() == ProjectClasses.class.getProtectionDomain();
    }
}
