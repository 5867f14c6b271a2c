package dev.galilean.expected.message;

import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the folders out of absolute paths, whichever system they are from. The file's name stays. */
final class FilePaths {
    private static final String LETTER = "[^\\s/\\\\\"'<>|,;:()\\[\\]{}]";
    private static final String SLASH = "[/\\\\]";
    // A folder's name may have spaces, but then it does not start like a file's name that a sentence goes on after.
    private static final String FOLDER = "(?:(?!" + LETTER + "{1,255}\\.\\w{0,5} )" + LETTER + "++(?: (?:" + LETTER
            + "++|\\(\\w++\\))){1,3}|" + LETTER + "++)" + SLASH + "{1,2}+";
    private static final Pattern ABSOLUTE =
            Pattern.compile("(?:(?<sure>\\b[A-Za-z]:(?:\\\\{1,2}+|/(?!/))|(?<=\\bfile:)/++(?:[A-Za-z]:/)?"
                    + "|(?<![\\w\\\\])\\\\{2,4}+(?=\\w[\\w.$-]++\\\\{1,2}+\\w))|(?<![\\w/.:<>*~)\\]\ufdd0-\uffff-])/)"
                    + "(?<folders>(?:" + FOLDER + "){0,60})(?<name>" + LETTER + "*+)");
    private static final Pattern RANDOM_DIGITS = Pattern.compile("\\d{8,}+");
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

    private FilePaths() {}

    /** A URL's path, such as /api/orders, is the same everywhere and says what went wrong, so it stays. */
    static String withoutFolders(String text) {
        if (text.indexOf('/') < 0 && text.indexOf('\\') < 0) {
            return text;
        }
        String known = text;
        for (String property : List.of("user.dir", "java.io.tmpdir", "user.home")) {
            // The last name of these differs between machines too, and they may have any character in them.
            String folder = System.getProperty(property, "").replaceFirst(SLASH + "$", "");
            if (folder.matches(".*\\w" + SLASH + ".+")) {
                known = known.replaceAll(
                        "(?<![\\w/])" + Pattern.quote(folder) + "(?:(" + SLASH + ")|(?![\\w-]))",
                        "/tmp/" + VolatileText.STAR + "$1");
            }
        }
        Matcher path = ABSOLUTE.matcher(known);
        StringBuilder out = new StringBuilder();
        while (path.find()) {
            path.appendReplacement(out, isOfFiles(path) ? Matcher.quoteReplacement(starred(path.group("name"))) : "$0");
        }
        return path.appendTail(out).toString();
    }

    private static boolean isOfFiles(Matcher path) {
        String folders = path.group("folders");
        String first = (folders + path.group("name")).split(SLASH, -1)[0];
        return path.group("sure") != null
                || ROOTS.contains(first)
                || (folders.indexOf('/') != folders.lastIndexOf('/')
                        && path.group("name").matches(".*\\.\\w{1,10}"))
                || (!folders.isEmpty() && new File("/" + first).isDirectory());
    }

    /** The name of a temporary file has a random number in it. */
    private static String starred(String name) {
        return name.isEmpty() || name.equals(VolatileText.STAR) || ROOTS.contains(name)
                ? VolatileText.STAR
                : VolatileText.STAR + "/" + RANDOM_DIGITS.matcher(name).replaceAll(Placeholder.NUMBER.marker());
    }
}
