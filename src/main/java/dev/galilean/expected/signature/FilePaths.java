package dev.galilean.expected.signature;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes the folders out of absolute paths, whichever system they are from. The file's name stays. */
public final class FilePaths {
    private static final String LETTER = "[^\\s/\\\\\"'<>|,;:()\\[\\]{}]";
    private static final String SLASH = "[/\\\\]";
    // A folder's name may have spaces, but then it does not start like a file's name that a sentence goes on after.
    private static final String FOLDER = "(?:(?!" + LETTER + "{1,255}\\.\\w{0,5} )" + LETTER + "++(?: (?:" + LETTER
            + "++|\\(\\w++\\))){1,3}|" + LETTER + "++)" + SLASH + "{1,2}+";
    private static final String NO_URL = "(?<!\\b(?:GET|HEAD|POST|PUT|PATCH|DELETE) )";
    private static final Pattern ABSOLUTE =
            Pattern.compile("(?:(?<sure>\\b[A-Za-z]:(?:\\\\{1,2}+|/(?!/))|(?<=\\bfile:)/++(?:[A-Za-z]:/)?"
                    + "|(?<![\\w\\\\])\\\\{2,4}+(?=\\w[\\w.$-]++\\\\{1,2}+\\w))|(?<![\\w/.:<>*~)\\]\ufdd0-\uffff-])(?=/)"
                    + NO_URL + "/)"
                    + "(?<folders>(?:" + FOLDER + "){0,60})(?<name>" + LETTER + "*+)");
    // From JUnit 5.11 on, the folder of a @TempDir has a hyphen before its number. That is read as the number's sign.
    private static final Pattern RANDOM_DIGITS = Pattern.compile("(?<=\\bjunit)-\\d{8,}+|\\d{8,}+");
    private static final Pattern ROOTS =
            Pattern.compile("tmp|var|private|home|Users|root|opt|usr|mnt|srv|work|workspaces?|builds|__w|Volumes");

    private FilePaths() {}

    /** Takes out only the working, the temporary and the home folder. */
    static String withoutOwnFolders(String text) {
        return replaceOwnFolders(text, MarkedText.STAR);
    }

    /** A URL's path, such as /api/orders, is the same everywhere and says what went wrong, so it stays. */
    static String withoutFolders(String text) {
        Matcher path = ABSOLUTE.matcher(replaceOwnFolders(text, "/tmp/" + MarkedText.STAR));
        return path.replaceAll(unused -> isOfFiles(path) ? Matcher.quoteReplacement(starred(path)) : "$0");
    }

    /** The same for people to read. */
    public static String shown(String text) {
        return MarkedText.toGlob(withoutFolders(text)).toString();
    }

    /** Their names differ between machines, and may have any character in them. */
    private static String replaceOwnFolders(String text, String replacement) {
        if (text.indexOf('/') < 0 && text.indexOf('\\') < 0) {
            return text;
        }
        String known = text;
        for (String property : List.of("user.dir", "java.io.tmpdir", "user.home")) {
            List<String> names = namesIn(property);
            if (!names.isEmpty() && known.contains(names.get(names.size() - 1))) {
                String folder = names.stream().map(Pattern::quote).collect(joining(SLASH + "++"));
                // On macOS, the real path of the temporary folder starts with /private.
                known = Pattern.compile("(?<![\\w/.])" + NO_URL + "(?:/private)?/"
                                + (names.get(0).endsWith(":") ? "*+" : "++") + folder + "((?:" + SLASH + "++" + LETTER
                                + "++)++|(?![\\w-]))")
                        .matcher(known)
                        .replaceAll(path -> Matcher.quoteReplacement(replacement + withoutRandomDigits(path.group(1))));
            }
        }
        return known;
    }

    private static boolean isOfFiles(Matcher path) {
        String first = (path.group("folders") + path.group("name")).split(SLASH, -1)[0];
        // Other modules of the build are near the working folder.
        return path.group("sure") != null
                || ROOTS.matcher(first).matches()
                || (!path.group("folders").isEmpty() && namesIn("user.dir").indexOf(first) == 0);
    }

    private static List<String> namesIn(String property) {
        return Stream.of(System.getProperty(property, "").split(SLASH, -1))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private static String starred(Matcher path) {
        String name = path.group("name");
        return name.isEmpty()
                        || name.equals(MarkedText.STAR)
                        || ROOTS.matcher(name).matches()
                ? MarkedText.STAR
                : MarkedText.STAR + "/" + withoutRandomDigits(name);
    }

    /** The name of a temporary file has a random number in it. */
    private static String withoutRandomDigits(String name) {
        return RANDOM_DIGITS.matcher(name).replaceAll(Placeholder.NUMBER.marker());
    }
}
