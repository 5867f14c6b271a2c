package dev.galilean.details.difference;

import dev.galilean.details.values.InertCopy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a value back from the way in which lists, maps, records and calls print. That is all there is without the agent. */
final class PrintedValue {
    private static final int DEEPEST = 12;
    private static final Pattern START = Pattern.compile("([\\w.$]*+)([\\[{(])");
    private static final Pattern NAMED = Pattern.compile("(\"[^\"]*+\"|[^=\\[{(\"]++)=(.*)", Pattern.DOTALL);

    private PrintedValue() {}

    /** A text that has no such form is that text. */
    static Object of(String text) {
        Object value = read(text, 0);
        return value instanceof InertCopy.Word ? text : value;
    }

    private static Object read(String printed, int depth) {
        String text = printed.strip();
        if (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
            return text.substring(1, text.length() - 1);
        }
        Matcher start = START.matcher(text);
        List<String> items = depth < DEEPEST && start.lookingAt() ? items(text, start.end()) : null;
        if (items == null) {
            return new InertCopy.Word(text);
        }
        Map<String, @Nullable Object> named = new LinkedHashMap<>();
        for (String item : items) {
            Matcher pair = NAMED.matcher(item.strip());
            if (!pair.matches()) {
                List<Object> list =
                        items.stream().map(each -> read(each, depth + 1)).toList();
                return start.group(1).isEmpty() ? list : new InertCopy.Fields(start.group(1), Map.of("", list), null);
            }
            named.put(pair.group(1).replace("\"", ""), read(pair.group(2), depth + 1));
        }
        if (start.group(1).isEmpty() && !start.group(2).equals("{")) {
            return named.entrySet().stream()
                    .map(each -> Collections.singletonMap(each.getKey(), each.getValue()))
                    .toList();
        }
        return start.group(1).isEmpty() ? named : new InertCopy.Fields(start.group(1), named, null);
    }

    /** Null unless the bracket closes at the end of the text. */
    private static @Nullable List<String> items(String text, int from) {
        List<String> items = new ArrayList<>();
        int depth = 1;
        int start = from;
        boolean isQuoted = false;
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            isQuoted ^= c == '"';
            depth += isQuoted ? 0 : "[{(".indexOf(c) >= 0 ? 1 : "]})".indexOf(c) >= 0 ? -1 : 0;
            if (depth == 0) {
                items.addAll(
                        items.isEmpty() && text.substring(start, i).isBlank()
                                ? List.of()
                                : List.of(text.substring(start, i)));
                return i == text.length() - 1 ? items : null;
            } else if (!isQuoted
                    && depth == 1
                    && c == ','
                    && i + 1 < text.length()
                    && Character.isWhitespace(text.charAt(i + 1))) {
                items.add(text.substring(start, i));
                start = i + 1;
            }
        }
        return null;
    }
}
