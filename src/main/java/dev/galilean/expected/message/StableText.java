package dev.galilean.expected.message;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts a wildcard for whatever in a text changes from run to run or from machine to machine, and for secrets. */
public final class StableText {
    private static final int LONGEST = 160;
    // Enough to fill the result however much is starred, and to see a secret's key before its value.
    private static final int MOST_READ = 2000;
    private static final String STAR = "\uffff";

    private static final String MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}";
    private static final String DAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6},? )?";
    private static final String TIME = "\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?";
    private static final String ZONE =
            "(?:Z|[+-]\\d\\d:?\\d\\d| (?:UTC|GMT|[A-Z]{1,3}[SDE]T)\\b(?:[+-]\\d\\d:\\d\\d)?)?(?:\\[[\\w/+-]+])?";
    private static final String NAME = "[^\\s\"'<>|,;:()\\[\\]{}]";

    /** Each pattern's first group is kept, and the rest of its match is starred. */
    private static final List<Pattern> VOLATILE = Stream.of(
                    // Names that are made at run time, and identity hashes
                    "(\\$\\$Lambda)(?:[$/][\\w/]*+)?(?:@\\p{XDigit}++)?",
                    "(\\blambda\\$\\w++\\$)\\d++",
                    "()(?:(?:jdk\\.proxy\\d++|com\\.sun\\.proxy)\\.)?\\$Proxy\\d++",
                    "(\\$(?:MockitoMock|ByteBuddy|HibernateProxy)\\$|\\$\\$\\w*?CGLIB\\$\\$)[\\w$]++",
                    "(hashCode: ?)-?\\d++",
                    "((?:\\b[A-Z][\\w$]*+;?|\\[[A-Z]|\\[L[\\w.$]++;|\uffff|'\\w++' )@)[0-9a-f]{1,8}+\\b(?![.-]\\p{Alpha})",
                    "((?:^| )@)[0-9a-f]{5,8}+\\b",
                    "()\\b0x\\p{XDigit}{12,}+",
                    "(cannot be cast to class \\S++ )\\(.*",
                    "()\\b\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\b",
                    // Lines of source move whenever the test is edited
                    "(\\.(?:java|kt|groovy|scala):)\\d++",
                    "(<local)\\d++",
                    // Dates, times and durations
                    "()\\b" + DAY + MONTH + " \\d\\d? " + TIME + ZONE + " \\d{4}\\b",
                    "()\\b" + DAY + "(?:\\d\\d?[ -]" + MONTH + "[ -]\\d{4}|" + MONTH + " \\d\\d?, \\d{4})(?:,? " + TIME
                            + "(?: [AP]M)?" + ZONE + ")?",
                    "()\\b(?:\\d{4}[-/]\\d\\d[-/]\\d\\d|\\d\\d?([./])\\d\\d?\\2\\d{4})(?:[T ]" + TIME + ZONE
                            + ")?(?!\\d)",
                    "()(?<![\\w:.])(?:[01]\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:[.,]\\d+)?)?(?![\\d:])" + ZONE,
                    "()\\b(?:1[6-9]|2[01])\\d{11}\\b",
                    "()\\b(?:PT(?:-?\\d++(?:\\.\\d++)?[HMS])++|(?:\\d++H)?(?:\\d++M)?\\d++\\.\\d++S)\\b",
                    "()(?<![\\w.])\\d++(?:[.,]\\d++)?(?:s| ?(?:[nmu\u00b5\u03bc]s|(?i:(?:nano|micro|milli)?(?:second|sec)s?|nanos|micros|millis|minutes?|mins?)))\\b",
                    // Ports and threads
                    "((?:localhost|\\d{1,3}(?:\\.\\d{1,3}){3}|:\\p{XDigit}{0,4}]|://[\\w.\uffff@-]++|<unresolved>):)\\d{2,5}\\b",
                    "((?i:\\b(?:local)?port|\\bpid)(?:\\(s\\))?[ =:]{1,3})\\d{2,7}\\b",
                    // Which of these two runs a future depends on the JDK and on the number of cores.
                    "()\\b(?:ForkJoinPool\\.commonPool-worker|Thread)-\\d++",
                    "((?i:pool)-)\\d++(?=-)",
                    "((?i:thread|worker|exec|executor|nio|epoll|parallel|elastic|eventloop|dispatcher)-|Thread\\[#|(?i:thread) #)\\d++(?:-\\d++)*+",
                    // Paths
                    "()\\b[A-Za-z]:[\\\\/](?!/)" + NAME + "*+",
                    "(\\bfile:)/" + NAME + "*+",
                    "(\\bjunit-?)\\d{6,}+")
            .map(Pattern::compile)
            .toList();

    private static final Pattern ABSOLUTE_PATH =
            Pattern.compile("(?<![\\w/.:<>*~)\\]-])/(" + NAME.replace("[^", "[^/") + "++)(" + NAME + "*+)");
    private static final Set<String> ROOTS = Set.of(
            "tmp",
            "var",
            "private",
            "home",
            "Users",
            "root",
            "opt",
            "usr",
            "mnt",
            "srv",
            "work",
            "workspace",
            "workspaces",
            "builds",
            "__w",
            "Volumes");

    private StableText() {}

    /** The pattern to record for a message, which it is sure to match. */
    public static MessagePattern ofMessage(Symptom symptom, Secrets secrets) {
        String message = symptom.message();
        if (message == null) {
            return symptom.messageLost() ? MessagePattern.Word.ANY : MessagePattern.Word.NONE;
        }
        MessagePattern pattern = new MessagePattern.Text(of(message.strip(), secrets, false));
        return pattern.matches(symptom) ? pattern : MessagePattern.Word.ANY;
    }

    /** The pattern for the whole of a display name. */
    public static Glob ofName(String name, Secrets secrets) {
        return of(name, secrets, true);
    }

    private static Glob of(String text, Secrets secrets, boolean whole) {
        boolean cut = text.length() > MOST_READ;
        String stable = secrets.mask(PlainText.start(text, MOST_READ), cut).replace(Secrets.MASK, STAR);
        stable = withoutPaths(stable);
        for (Pattern pattern : VOLATILE) {
            stable = pattern.matcher(stable).replaceAll("$1" + STAR);
        }
        if (cut || stable.length() > LONGEST) {
            int space = stable.lastIndexOf(' ', LONGEST);
            stable = (space > Math.min(LONGEST, stable.length()) / 2
                            ? stable.substring(0, space)
                            : PlainText.start(stable, LONGEST))
                    + (whole ? STAR : "");
        }
        return new Glob(List.of(stable.split(STAR + "+", -1)));
    }

    /** A URL's path, such as /api/orders, is the same everywhere and says what went wrong, so it stays. */
    private static String withoutPaths(String text) {
        String stable = text;
        for (String property : List.of("java.io.tmpdir", "user.dir", "user.home")) {
            // These may have spaces in them.
            String folder = System.getProperty(property, "");
            if (folder.contains(" ")) {
                stable = stable.replace(folder, folder.replace(' ', '_'));
            }
        }
        return ABSOLUTE_PATH
                .matcher(stable)
                .replaceAll(path -> isOfFiles(path) ? STAR : Matcher.quoteReplacement(path.group()));
    }

    private static boolean isOfFiles(MatchResult path) {
        return ROOTS.contains(path.group(1))
                || path.group(2).matches("(?:/[^/]++){2,}+(?<=\\.\\w{1,10})")
                || (!path.group(2).isEmpty() && new File("/" + path.group(1)).isDirectory());
    }
}
