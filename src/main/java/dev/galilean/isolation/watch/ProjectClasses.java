package dev.galilean.isolation.watch;

import static java.util.stream.Collectors.toCollection;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.Members;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ModifierSupport;

/**
 * The classes that are looked into. The project's are those that were built here, and those whose package starts with
 * the same three names as a test's. Of other classes, those that a test class names have their static fields watched.
 */
final class ProjectClasses {
    private final ClassLog log;
    private final Set<String> prefixes = new HashSet<>();
    private final Set<String> testClasses = new HashSet<>();
    private final Set<String> named = new HashSet<>();
    // Initialized classes that are to be watched, and those that are not yet.
    private final Set<String> waiting = new LinkedHashSet<>();
    private final Set<String> others = new HashSet<>();
    private final Set<String> closedModules = new TreeSet<>();
    private final ClassCache<List<Field>> instanceFields = new ClassCache<>(this::findInstanceFields);

    private final boolean looksIntoLibraries;

    ProjectClasses(ClassLog log, boolean looksIntoLibraries) {
        this.log = log;
        this.looksIntoLibraries = looksIntoLibraries;
    }

    void add(TestNode test) {
        for (Class<?> type = test.testClass();
                type != null && type != Object.class && testClasses.add(type.getName());
                type = type.getSuperclass()) {
            if (type == test.testClass() && prefixes.add(prefix(type.getName()))) {
                others.stream().filter(this::has).toList().forEach(this::wake);
            }
            Set<String> constants = ClassFile.constants(test.loader(), type.getName());
            named.addAll(constants);
            constants.forEach(this::wake);
        }
    }

    private void wake(String name) {
        if (others.remove(name)) {
            waiting.add(name);
        }
    }

    boolean has(String name) {
        return log.isBuiltHere(name) || prefixes.contains(prefix(name));
    }

    /** The first three names of its package, or all if it has fewer. */
    private static String prefix(String name) {
        int end = 0;
        for (int names = 0; names < 3 && name.indexOf('.', end) >= 0; names++) {
            end = name.indexOf('.', end) + 1;
        }
        return name.substring(0, end);
    }

    /** The classes whose static fields have become readable since the last call, which was before this test ran. */
    List<Class<?>> takeInitialized(@Nullable TestNode test) {
        for (String name : log.takeInitialized()) {
            if (!name.startsWith("java.") && !name.contains("$$Lambda")) {
                (has(name) || named.contains(name) ? waiting : others).add(name);
            }
        }
        if (test == null) {
            return List.of();
        }
        add(test);
        List<Class<?>> found = new ArrayList<>();
        for (String name : List.copyOf(waiting)) {
            Class<?> type = log.isInitialized(name) ? load(name, test.loader()) : null;
            if (type == null) {
                // Another loader's class of that name may be initialized later, which brings the name back.
                waiting.remove(name);
            } else {
                found.add(type);
            }
        }
        if (!found.isEmpty()) {
            // Finding one may have loaded one more class of that name.
            log.update();
            found.removeIf(beingInitialized().or(type -> !log.isInitialized(type.getName())));
        }
        found.forEach(type -> waiting.remove(type.getName()));
        found.removeIf(ProjectClasses::isOfTheTools);
        return found;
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
        return (looksIntoLibraries || has(type.getName())) && !type.isHidden() && !isOfTheTools(type);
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
        return Members.fields(type).stream()
                .filter(field -> ModifierSupport.isStatic(field) == statics && !field.isSynthetic())
                .collect(toCollection(ArrayList::new));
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
    static boolean isOfTheTools(Class<?> type) {
        return type.getClassLoader() == null
                || type.getName().startsWith("org.junit.")
                || type.getClassLoader() == ClassLoader.getPlatformClassLoader()
                || type.getProtectionDomain() == ProjectClasses.class.getProtectionDomain();
    }
}
