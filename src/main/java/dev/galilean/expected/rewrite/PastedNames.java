package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Case;
import dev.galilean.expected.file.Selector;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the test that a selector names in the notation of another tool, such as {@code ShopTest.sums}. */
final class PastedNames {
    private final KnownTests known;
    private final Map<String, String> classesByAlias = new HashMap<>();

    PastedNames(KnownTests known) {
        this.known = known;
    }

    /** If a selector's class does not exist: the selector for the test that it names in another notation. */
    Optional<Selector> meant(Selector selector, Set<String> classesThatRan) {
        Glob className = selector.className();
        if (className.toString().startsWith("*.")) {
            return withoutFirstWildcard(selector);
        } else if (className.isLiteral()
                ? known.exists(className.prefix())
                : !className.toString().matches("(.*[.$])?\\p{Lu}[^.*]*\\.\\*")) {
            return Optional.empty();
        }
        if (classesByAlias.isEmpty()) {
            Stream.concat(known.classes().namesIn("").stream(), classesThatRan.stream())
                    .forEach(name -> {
                        classesByAlias.put(name.replace('$', '.'), name);
                        classesByAlias.putIfAbsent(Names.withoutPackage(name).replace('$', '.'), name);
                    });
        }
        String written = className.toString().replace('$', '.').replaceFirst("\\.(?:java|class|kt)$", "");
        if (written.endsWith(".*") && selector.method() == null) {
            // As in Gradle's filter for all tests of a class
            return withClass(written.substring(0, written.length() - 2), null, selector);
        }
        int dot = written.lastIndexOf('.');
        return withClass(written, selector.method(), selector)
                .or(() -> dot < 0 || selector.method() != null
                        ? Optional.empty()
                        : withClass(written.substring(0, dot), Glob.literal(written.substring(dot + 1)), selector));
    }

    /** In Surefire's patterns, any folder may be none. Here {@code *.a.SlowTest} needs a package before {@code a}. */
    private Optional<Selector> withoutFirstWildcard(Selector selector) {
        Glob rest = Glob.parse(selector.className().toString().substring(2));
        String inPackage = Names.packageOf(rest.prefix());
        boolean namesAClass = rest.isLiteral()
                ? known.exists(rest.prefix())
                : !inPackage.isEmpty()
                        && known.classes().namesIn(inPackage).stream().anyMatch(rest::matches);
        return namesAClass && known.classes().namesIn("").stream().noneMatch(selector.className()::matches)
                ? Optional.of(new Selector(
                        rest, selector.method(), selector.parameterTypes(), selector.cases(), selector.self()))
                : Optional.empty();
    }

    @SuppressWarnings("ReferenceEquality")
    private Optional<Selector> withClass(String alias, @Nullable Glob method, Selector written) {
        // In a.T.m[2], the case has been read as one of a class.
        List<Case> cases = written.cases().stream()
                .map(each -> method != written.method() ? each.at(-1) : each)
                .toList();
        return Optional.ofNullable(classesByAlias.get(alias))
                .filter(name -> cases.stream().allMatch(each -> each.position() < 0))
                .map(name -> new Selector(Glob.literal(name), method, written.parameterTypes(), cases, written.self()))
                .filter(meant -> meant.method() == null || KnownTests.ask(true, () -> namesAMethod(meant)));
    }

    private boolean namesAMethod(Selector selector) {
        Optional<Class<?>> type = known.classes().find(selector.className().prefix());
        return type.isPresent() && known.classes().hasMethod(type.get(), selector);
    }
}
