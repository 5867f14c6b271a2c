package dev.galilean.expected.file;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.galilean.internal.text.Glob;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The first field of a line: which tests it is about.
 *
 * @param method null for all of the class
 * @param parameterTypes null for all overloads
 * @param self whether it names only the own code of a class or a factory
 */
public record Selector(
        Glob className, @Nullable Glob method, @Nullable List<String> parameterTypes, List<Case> cases, boolean self) {
    /** Orders selectors that match one test, the most specific last. */
    public static final Comparator<Selector> SPECIFICITY = (one, other) -> Arrays.compare(one.rank(), other.rank());

    /** For all overloads and cases. */
    public static Selector of(Glob className, @Nullable Glob method) {
        return new Selector(className, method, null, List.of(), false);
    }

    public boolean hasWildcard() {
        return !className.isLiteral()
                || (method != null && !method.isLiteral())
                || cases.stream().anyMatch(Case::isWildcard);
    }

    public boolean matches(TestAddress test) {
        String ofTest = test.method();
        return matchesClass(test.className())
                && (method == null || (ofTest != null && names(ofTest, test.parameterTypes())))
                && (!self || (test.self() && (method == null) == (ofTest == null)))
                && (cases.isEmpty()
                        || cases.stream().allMatch(each -> test.cases().stream().anyMatch(each::names)));
    }

    /** Whether the method part fits a method, whatever its class. */
    public boolean names(String name, List<String> ofMethod) {
        return method != null
                && method.matches(name)
                && (parameterTypes == null || TestAddress.areNamesOf(ofMethod, parameterTypes));
    }

    /** What it means in a line with these options. */
    public Selector read(FailurePattern line) {
        return withCases(cases.stream().map(each -> each.read(line)).toList());
    }

    boolean hasDates() {
        return cases.stream().anyMatch(Case::hasDates);
    }

    public Selector withCases(List<Case> others) {
        return new Selector(className, method, parameterTypes, others, self);
    }

    /** A line for a whole class is also for the classes in it. */
    private boolean matchesClass(String name) {
        for (int end = name.indexOf('$'); method == null && !self && end > 0; end = name.indexOf('$', end + 1)) {
            if (className.matches(name.substring(0, end))) {
                return true;
            }
        }
        return className.matches(name);
    }

    /** For a selector that matches the test: whether it spells that test out. */
    public boolean isExactFor(TestAddress test) {
        return !hasWildcard()
                && self == test.self()
                && (method == null) == (test.method() == null)
                && cases.size() == test.cases().size()
                && (parameterTypes != null || !test.overloaded());
    }

    /** The selector as it is written in a file. With {@code ascii}, all other characters are escaped. */
    public String format(boolean ascii) {
        StringBuilder out = new StringBuilder();
        String name = className.prefix();
        if (className.isLiteral()) {
            int from = 0;
            for (Case each : cases) {
                if (each.position() > 0) {
                    out.append(Quoting.name(name.substring(from, each.position()), ascii))
                            .append(format(each, ascii));
                    from = each.position();
                }
            }
            out.append(Quoting.name(name.substring(from), ascii));
        } else {
            out.append(format(className, ascii));
        }
        if (method != null) {
            out.append('#').append(format(method, ascii));
        }
        if (parameterTypes != null) {
            out.append(parameterTypes.stream()
                    .map(type -> Quoting.type(type, ascii))
                    .collect(joining(",", "(", ")")));
        }
        for (Case each : cases) {
            out.append(each.position() < 0 ? format(each, ascii) : "");
        }
        return self ? out.append("[self]").toString() : out.toString();
    }

    /** Sorts by class, method and case, with case 10 after case 9. */
    public String sortKey() {
        StringBuilder key = new StringBuilder(className + "\0" + (method == null ? "" : method) + "\0"
                + (parameterTypes == null ? "" : parameterTypes));
        for (Case each : cases) {
            key.append('\1').append(HexFormat.of().toHexDigits(each.number()));
        }
        return key.append('\0').append(format(false)).toString();
    }

    @Override
    public String toString() {
        return format(false);
    }

    private static String format(Glob glob, boolean ascii) {
        StringJoiner text = new StringJoiner("*");
        for (String part : glob.parts()) {
            text.add(Quoting.name(part, ascii));
        }
        return text.toString();
    }

    private static String format(Case each, boolean ascii) {
        String name = each.name();
        Glob pattern = each.pattern();
        if (pattern != null) {
            return "[~" + Quoting.pattern(DisplayNames.written(pattern), ascii) + "]";
        }
        return "["
                + (name != null ? Quoting.quoted(name, ascii) : each.isWildcard() ? "*" : String.valueOf(each.number()))
                + "]";
    }

    /** What makes it specific, in falling order of weight. */
    private int[] rank() {
        int named = 0;
        int numbered = 0;
        int starred = 0;
        int aroundStars = 0;
        for (Case each : cases) {
            named += each.isWildcard() ? 0 : 1;
            numbered += each.number() > 0 ? 1 : 0;
            starred += each.hasStar() ? 1 : 0;
            aroundStars += each.hasStar() ? requireNonNull(each.pattern()).literalLength() : 0;
        }
        return new int[] {
            self ? 1 : 0,
            method != null ? 1 : 0,
            named,
            numbered,
            -starred,
            method != null && method.isLiteral() ? 1 : 0,
            className.isLiteral() ? 1 : 0,
            parameterTypes != null ? 1 : 0,
            cases.size(),
            className.literalLength() + (method == null ? 0 : method.literalLength()),
            aroundStars
        };
    }
}
