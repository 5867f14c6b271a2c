package dev.galilean.expected.rewrite;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Selector;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Names;
import java.io.File;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** Finds the classes that lines name, on the class path and among the sources. */
final class TestClasses {
    private final ClassLoader loader = Settings.classLoader();
    private final Map<String, Boolean> classFiles = new HashMap<>();
    private final Map<String, Optional<Class<?>>> classes = new HashMap<>();
    private final Map<String, List<String>> classesByPackage = new HashMap<>();
    // The parameter types of each method, by its own name and by the one with its declaring class in front
    private final Map<Class<?>, Map<String, List<List<String>>>> methods = new HashMap<>();
    private @Nullable SourceFiles sources;

    /** This does not load the class. */
    synchronized boolean hasClassFile(String name) {
        return classFiles.computeIfAbsent(
                name, unused -> !name.contains("/") && loader.getResource(name.replace('.', '/') + ".class") != null);
    }

    /** The class that a selector's name stands for; nothing if it is not on this class path. */
    synchronized Optional<Class<?>> find(String name) {

        return classes.computeIfAbsent(name, this::search);
    }

    /** Whether tests without a class, such as Cucumber's scenarios, can be in a file of this name. */
    boolean hasFile(String name) {
        return loader.getResource(name) != null
                || new File(Settings.workingDirectory().toFile(), name).isFile();
    }

    /**
     * For a class that is not on the class path: whether it was this module's, and is deleted. Otherwise it may only be
     * missing from this run, as under another profile or in another source set.
     */
    synchronized boolean hasLostItsSource(String className) {
        sources =
                sources == null ? SourceFiles.below(Settings.workingDirectory().resolve("src")) : sources;
        String outermost = Names.topLevel(className);
        String simpleName = !hasClassFile(outermost)
                ? Names.withoutPackage(outermost)
                : className.substring(className.lastIndexOf('$') + 1);
        return sources.lack(Names.packageOf(outermost), simpleName);
    }

    synchronized boolean hasMethod(Class<?> type, Selector selector) {
        Glob method = requireNonNull(selector.method());
        Map<String, List<List<String>>> byName = methods.computeIfAbsent(type, TestClasses::readMethods);
        return (method.isLiteral() ? Set.of(method.prefix()) : byName.keySet())
                .stream()
                        .anyMatch(name -> byName.getOrDefault(name, List.of()).stream()
                                .anyMatch(types -> selector.names(name, types)));
    }

    /** Unlike {@link Members}, this throws if a signature cannot be linked: a test must not be taken for gone then. */
    private static Map<String, List<List<String>>> readMethods(Class<?> type) {
        Map<String, List<List<String>>> byName = new HashMap<>();
        for (Class<?> each : TestClass.of(type).hierarchy()) {
            for (Method method : each.getDeclaredMethods()) {
                for (String name : List.of(method.getName(), each.getName() + "." + method.getName())) {
                    byName.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(Stream.of(method.getParameterTypes())
                                    .map(Class::getTypeName)
                                    .toList());
                }
            }
        }
        return byName;
    }

    /** The classes to select for all tests of this one: those around it, itself, and its static members, which run apart from it. */
    List<Class<?>> aroundAndIn(String name) {
        List<Class<?>> found = new ArrayList<>();
        for (int dollar = name.indexOf('$'); dollar > 0; dollar = name.indexOf('$', dollar + 1)) {
            find(name.substring(0, dollar)).ifPresent(found::add);
        }
        int around = found.size();
        find(name).ifPresent(found::add);
        for (int i = around; i < found.size(); i++) {
            Members.classes(found.get(i)).stream()
                    .filter(ModifierSupport::isStatic)
                    .forEach(found::add);
        }
        return found;
    }

    /** The names of the classes in a package and below it, without loading any. */
    synchronized List<String> namesIn(String packageName) {
        return classesByPackage.computeIfAbsent(packageName, TestClasses::listClasses);
    }

    private static List<String> listClasses(String packageName) {
        List<String> names = new ArrayList<>();
        try {
            ReflectionSupport.findAllClassesInPackage(packageName, type -> false, name -> !names.add(name));
        } catch (JUnitException noPackageName) {
            return List.of();
        }
        return names;
    }

    private Optional<Class<?>> search(String name) {
        Optional<Class<?>> direct = load(name);
        // A nested class that is inherited goes by the name of the subclass that it runs in.
        int qualified = name.lastIndexOf('$', name.lastIndexOf('.'));
        int dollar = name.lastIndexOf('$');
        if (direct.isPresent() || dollar <= 0 || name.length() > 2000) {
            return direct;
        }
        Optional<Class<?>> inherited = search(name.substring(0, dollar))
                .flatMap(outer -> TestClass.withNested(outer).stream()
                        .filter(nested ->
                                nested != outer && nested.getSimpleName().equals(name.substring(dollar + 1)))
                        .findFirst());
        return inherited.or(() -> qualified <= 0 ? Optional.empty() : load(name.substring(qualified + 1)));
    }

    private Optional<Class<?>> load(String name) {
        try {
            return Optional.of(Class.forName(name, false, loader));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
    }
}
