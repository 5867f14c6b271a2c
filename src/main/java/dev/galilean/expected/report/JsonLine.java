package dev.galilean.expected.report;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a line of the JSON report: one object whose values are strings, numbers, booleans or null. */
public final class JsonLine {
    private JsonLine() {}

    /** The values as text, in which null is empty. Throws an {@code IllegalArgumentException} for a broken line. */
    public static Map<String, String> parse(String text) {
        Map<String, String> fields = new HashMap<>();
        try (JsonReader in = new JsonReader(new StringReader(text))) {
            in.setStrictness(Strictness.STRICT);
            in.beginObject();
            while (in.hasNext()) {
                fields.put(in.nextName(), value(in));
            }
            in.endObject();
            // This throws if anything follows.
            var unused = in.peek();
            return fields;
        } catch (IOException | IllegalStateException broken) {
            Matcher column = Pattern.compile("column \\d+").matcher(String.valueOf(broken.getMessage()));
            throw new IllegalArgumentException(
                    "it is no line of a JSON report" + (column.find() ? ", as can be seen near " + column.group() : ""),
                    broken);
        }
    }

    private static String value(JsonReader in) throws IOException {
        if (in.peek() == JsonToken.NULL) {
            in.nextNull();
            return "";
        }
        return in.peek() == JsonToken.BOOLEAN ? String.valueOf(in.nextBoolean()) : in.nextString();
    }
}
