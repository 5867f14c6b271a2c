package dev.galilean.details.difference;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.galilean.details.values.InertCopy;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON into plain lists and maps. */
final class JsonValue {
    private JsonValue() {}

    /** Null unless all of the text is an object or an array. */
    static @Nullable Object of(String text) {
        String start = text.stripLeading();
        if (!start.startsWith("{") && !start.startsWith("[")) {
            return null;
        }
        try (JsonReader in = new JsonReader(new StringReader(text))) {
            in.setStrictness(Strictness.STRICT);
            Object value = read(in);
            return in.peek() == JsonToken.END_DOCUMENT ? value : null;
        } catch (IOException | IllegalStateException noJson) {
            return null;
        }
    }

    /** A number stays as it is written. */
    private static @Nullable Object read(JsonReader in) throws IOException {
        switch (in.peek()) {
            case BEGIN_OBJECT -> {
                Map<String, @Nullable Object> object = new LinkedHashMap<>();
                for (in.beginObject(); in.hasNext(); ) {
                    object.put(in.nextName(), read(in));
                }
                in.endObject();
                return object;
            }
            case BEGIN_ARRAY -> {
                List<@Nullable Object> array = new ArrayList<>();
                for (in.beginArray(); in.hasNext(); ) {
                    array.add(read(in));
                }
                in.endArray();
                return array;
            }
            case NULL -> {
                in.nextNull();
                return null;
            }
            case BOOLEAN -> {
                return in.nextBoolean();
            }
            case NUMBER -> {
                return new InertCopy.Word(in.nextString());
            }
            default -> {
                return in.nextString();
            }
        }
    }
}
