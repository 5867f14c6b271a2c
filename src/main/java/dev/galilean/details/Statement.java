package dev.galilean.details;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the statement around a line of Java, Kotlin or Groovy. It goes by brackets and by how lines start and end. */
final class Statement {
    private static final int MOST_LINES = 5;
    private static final Pattern NO_CODE = Pattern.compile(
            "\"\"\"(?s:.*?)\"\"\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\.{1,5}?)'|`[^`\\n]*+`|//.*+|/\\*(?s:.*?)\\*/");
    private static final Pattern CONTINUES = Pattern.compile("(?:[.?:)\\]]|&&|\\|\\||[+*-] ).*");
    private static final Pattern GOES_ON = Pattern.compile(".*(?:[=.?&|]|[^+]\\+|[^-]-|->)");
    private static final Pattern OPENS_A_BLOCK =
            Pattern.compile("(?:}|(?:if|for|while|try|switch|when|synchronized)\\b).*\\{");

    private final List<String> lines;
    // Without comments, and with a letter for each literal. Each further line of a text block starts with a dot.
    private final List<String> code;
    // At the start of each line: the number of open brackets, and the innermost of them.
    private final int[] depth;
    private final char[] innermost;

    Statement(String source) {
        String text = source.replaceAll("\r\n?", "\n");
        lines = List.of(text.split("\n", -1));
        code = Stream.of(NO_CODE.matcher(text)
                        .replaceAll(found -> found.group().startsWith("/")
                                ? found.group().replaceAll("[^\n]", "")
                                : "x" + found.group().replaceAll("[^\n]", "").replace("\n", "\n.x"))
                        .split("\n", -1))
                .map(String::strip)
                .toList();
        depth = new int[code.size()];
        innermost = new char[code.size()];
        StringBuilder open = new StringBuilder("{");
        for (int i = 0; i < code.size(); i++) {
            depth[i] = open.length();
            innermost[i] = open.charAt(open.length() - 1);
            for (char c : code.get(i).toCharArray()) {
                if ("([{".indexOf(c) >= 0) {
                    open.append(c);
                } else if (")]}".indexOf(c) >= 0 && open.length() > 1) {
                    open.setLength(open.length() - 1);
                }
            }
        }
    }

    /**
     * Its lines without their common indentation; none if that line has no code.
     *
     * @param number of the line, from 1
     * @param isInLambda whether a lambda that starts on a line of its own counts as a statement
     */
    List<String> at(int number, boolean isInLambda) {
        int line = number - 1;
        if (line < 0 || line >= code.size() || code.get(line).isEmpty()) {
            return List.of();
        }
        int first = line;
        while (first > 0
                && !(isInLambda && code.get(first).matches("(?:\\{|[\\w(), ]*->).*"))
                && (innermost[first] != '{'
                        || isJoined(first)
                        || code.get(first).matches("}\\s*[),.].*"))) {
            first--;
        }
        int last = line;
        while (last + 1 < code.size()
                && last < line + MOST_LINES
                && !OPENS_A_BLOCK.matcher(code.get(last)).matches()
                && (depth[last + 1] > depth[first]
                        || (isJoined(last + 1) && !code.get(last + 1).startsWith(")")))) {
            last++;
        }
        int from = line - first < MOST_LINES ? first : Math.min(line + 1, last) - MOST_LINES + 1;
        int to = Math.min(last, from + MOST_LINES - 1);
        String shown = String.join("\n", lines.subList(from, to + 1))
                .replace("\t", "    ")
                .stripIndent();
        return ((from > first ? "... " + shown.stripLeading() : shown) + (to < last ? " ..." : ""))
                .lines()
                .toList();
    }

    /** Whether a line goes on with the statement before it. A comment may stand between them. */
    private boolean isJoined(int line) {
        int before = line - 1;
        int after = line;
        while (before > 0 && code.get(before).isEmpty()) {
            before--;
        }
        while (after + 1 < code.size() && code.get(after).isEmpty()) {
            after++;
        }
        return CONTINUES.matcher(code.get(after)).matches()
                || (GOES_ON.matcher(code.get(before)).matches()
                        && !code.get(before).matches(".*\\{[^}]*->"));
    }
}
