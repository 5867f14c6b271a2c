package dev.galilean.expected.signature;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/**
 * Marks what in a text changes from run to run. Each value becomes one character: the {@linkplain Placeholder#marker
 * marker} of its shape, or a wildcard if it has no shape.
 */
final class VolatileText {
    private static final String STAR = MarkedText.STAR;

    private static final String NUMBER = Placeholder.NUMBER.marker();
    private static final String HASH = Placeholder.HASH.marker();
    private static final String DURATION = Placeholder.DURATION.marker();

    /** The pattern's first group is kept. The rest of its match is replaced, if that is volatile. */
    private record Rule(Pattern pattern, String marker, BiPredicate<VolatileValues, String> isVolatile) {
        Rule(String pattern, String marker, BiPredicate<VolatileValues, String> isVolatile) {
            this(Pattern.compile(pattern), marker, isVolatile);
        }

        Rule(String pattern, String marker) {
            this(pattern, marker, (values, value) -> true);
        }

        String apply(String text, VolatileValues values) {
            return pattern.matcher(text)
                    .replaceAll(match ->
                            isVolatile.test(values, text.substring(match.end(1), match.end())) ? "$1" + marker : "$0");
        }
    }

    /** These hold in a compared value too, as far as the value itself is evidence. */
    private static final List<Rule> ANYWHERE = List.of(
            // Names that are made at run time, and identity hashes
            new Rule("(\\$\\$Lambda)(?:[$/][\\w/]*+)?(?:@\\p{XDigit}++)?", STAR),
            new Rule("(\\$)\\d++(?=@\\p{XDigit})", NUMBER),
            new Rule("()(?:(?:jdk\\.proxy\\d++|com\\.sun\\.proxy)\\.)?\\$Proxy\\d++", STAR),
            new Rule("(\\$(?:MockitoMock|ByteBuddy|HibernateProxy)\\$|\\$\\$\\w*?CGLIB\\$\\$)[\\w$]++", STAR),
            new Rule("(hashCode: ?)-?\\d++", NUMBER),
            new Rule(
                    "((?:\\b[A-Z][\\w$]*+;?|\\[[A-Z]|\\[L[\\w.$]++;|[" + STAR + NUMBER
                            + "]|'\\w++' )@)[0-9a-f]{1,8}+\\b(?![.-]\\p{Alpha}|:\\d)",
                    HASH,
                    VolatileValues::hasIdentityHash),
            new Rule("((?:^| )@)[0-9a-f]{5,8}+\\b", HASH),
            new Rule("()" + Placeholder.UUID.shape(), Placeholder.UUID.marker(), VolatileValues::hasUuid),
            // Dates, times and durations
            new Rule("()" + WrittenDate.SHAPE.pattern(), Placeholder.DATE.marker(), VolatileValues::hasDate),
            new Rule(
                    "()(?<![\\w:.])(?=(?:[01]\\d|2[0-3]):[0-5]\\d)" + Placeholder.CLOCK + "(?![\\d:])"
                            + Placeholder.ZONE,
                    Placeholder.TIME.marker(),
                    VolatileValues::hasTime),
            new Rule("()(?<![\\w.])\\d{10}(?:\\d{3})?(?=L?\\b)", NUMBER, VolatileValues::hasTimestamp),
            new Rule(
                    "()\\b(?:PT(?:-?\\d++(?:\\.\\d++)?[HMS]){1,3}|(?:\\d++H)?(?:\\d++M)?\\d++\\.\\d++S)\\b",
                    DURATION,
                    VolatileValues::hasDuration),
            new Rule(
                    "()(?<![\\w.])\\d++(?:[.,]\\d++)?(?:s| ?(?:" + Placeholder.UNIT + "))\\b",
                    DURATION,
                    VolatileValues::hasDuration),
            // Ports
            new Rule(
                    "((?:localhost|\\d{1,3}(?:\\.\\d{1,3}){3}|:\\p{XDigit}{0,4}]|://[\\w.\uffff@-]++|<unresolved>):)\\d{2,5}\\b",
                    NUMBER, VolatileValues::hasPort),
            new Rule("((?i:\\b(?:local)?port)(?:\\(s\\))?\"?[ =:]{1,3})\\d{2,5}\\b", NUMBER, VolatileValues::hasPort),
            // Temporary files
            new Rule("(\\bjunit)-?\\d{6,}+", NUMBER),
            new Rule("()(?<!\\d)\\d{8,}+(?=\\.tmp\\b)", NUMBER));

    private static final List<Rule> OUTSIDE_COMPARED_VALUES = List.of(
            new Rule("(\\blambda\\$\\w++\\$|\\$lambda[$-]|\\b[A-Z]\\w*+\\$)\\d++\\b", NUMBER),
            new Rule("()\\b0x\\p{XDigit}{12,64}+\\b", HASH),
            // Modules and class loaders differ between build tools.
            new Rule("( \\()[^()\\n]{1,500}? (?:is|are) in (?:unnamed )?module [^()\\n]*+(?=\\))", STAR),
            // Lines of source move whenever the file is edited. The second form is Parser.parse:12.
            new Rule("(\\.(?:java|kt|groovy|scala)(?::\\[?|#L?|\\(|,? (?:at )?line:? ))\\d++", NUMBER),
            new Rule("(\\b[A-Z][\\w$]*+[.#][a-z][\\w$]*+(?:\\(\\))?:)\\d++", NUMBER),
            // Each system has words of its own for these, and Windows translates them.
            new Rule(
                    "( \\()(?:No such file or directory|The system cannot find the \\w++ specified|(?:File|Path) not found)(?=\\))",
                    STAR),
            new Rule("(FileNotFoundException: [^\\n]{1,500}? \\()[^()]++(?=\\)(?![\\\\/]))", STAR),
            new Rule(
                    "(Connection refused|Connection timed out|Address already in use)(?:: (?:connect|bind|no further information|getsockopt))?",
                    STAR),
            // Processes and threads. Which test starts the thread of a pool depends on their order.
            new Rule("(is still running after the class: \".*\" \\(started by ).*(?=\\))", STAR),
            new Rule("((?i:\\bpid)[ =:]{1,3})\\d{2,7}\\b", NUMBER),
            // Which of these two runs a future depends on the JDK and on the number of cores.
            new Rule("()\\b(?:ForkJoinPool\\.commonPool-worker|Thread)-\\d++", STAR),
            // JDK 17 does not show a thread's id.
            new Rule("(Thread\\[)(?:#\\d++,)?", STAR),
            new Rule("((?i:pool)-)\\d++(?=-)", NUMBER),
            new Rule(
                    "((?i:thread|worker|exec|executor|nio|epoll|parallel|elastic|eventloop|dispatcher)-|(?i:thread) #)\\d++",
                    NUMBER),
            new Rule("(-" + NUMBER + "-)\\d++", NUMBER));

    private static final Pattern WILDCARDS = Pattern.compile(STAR + "[ " + STAR + "]*" + STAR);
    private static final Pattern AFTER_NAME =
            Pattern.compile("(?<![\\w$])([\\w$]++)((?:\\(\\))?(?:[:#]|,? (?:at )?line:? ))\\d++");

    private VolatileText() {}

    static String mark(String text, VolatileValues values) {
        if (text.isEmpty()) {
            return text;
        }
        String marked = values.areCompared() ? FilePaths.withoutOwnFolders(text) : FilePaths.withoutFolders(text);
        marked = MachineText.mark(marked, values.code());
        for (Rule rule : ANYWHERE) {
            marked = rule.apply(marked, values);
        }
        for (Rule rule : values.areCompared() ? List.<Rule>of() : OUTSIDE_COMPARED_VALUES) {
            marked = rule.apply(marked, values);
        }
        return WILDCARDS.matcher(marked).replaceAll(STAR);
    }

    /**
     * Marks the numbers of the test's own source lines: one that follows a name of the test, or is the failure's line.
     */
    static String markSourceLines(String text, TestFrames frames) {
        Set<String> names = new HashSet<>(List.of(frames.code().test(), frames.method()));
        frames.code().classes().forEach(type -> names.add(type.getSimpleName()));
        StackTraceElement frame = frames.frame();
        int line = frame == null ? -1 : frame.getLineNumber();
        return AFTER_NAME
                .matcher(text)
                .replaceAll(number -> names.contains(number.group(1)) ? "$1$2" + NUMBER : "$0")
                .replaceAll("(\\b[Ll]ine:? )" + line + "\\b", "$1" + NUMBER);
    }
}
