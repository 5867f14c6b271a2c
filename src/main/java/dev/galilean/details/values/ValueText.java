package dev.galilean.details.values;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Secrets;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Turns a value into masked text of bounded length. It walks little further into a value than it will show.
 *
 * @param maxLength in characters, before escaping
 */
public record ValueText(Secrets secrets, int maxLength) {
    private static final int DEEPEST = 10;
    private static final int MOST_IN_A_PAIR = 10;

    /** Never throws: a supplier or a {@code toString} that does costs only this value. */
    public String render(String key, Supplier<?> supplier) {
        boolean secret = secrets.isSecret(key);
        try {
            Object value = supplier.get();
            Writer writer = new Writer();
            if (value instanceof Rejections rejections) {
                writer.writeRejections(rejections, secret);
            } else {
                writer.writeUnlessSecret(secret, key, value, 0);
            }
            return writer.out.toString();
        } catch (Throwable fault) {
            return secret ? Secrets.MASK : fault(fault);
        }
    }

    /** The same on one line, and with quotes around a text. */
    public String renderItem(String key, boolean isSecret, @Nullable Object value) {
        Writer writer = new Writer();
        writer.writeUnlessSecret(isSecret, key, value, 1);
        return writer.out.toString();
    }

    /** The same for a long text, of whose middle this many characters are missing. */
    public String renderEnds(String text, long missing) {
        return BothEnds.cut(secrets.mask(text, false), missing, maxLength);
    }

    String fault(Throwable fault) {
        return "(threw " + Headline.of(fault, secrets) + ")";
    }

    /** A value and a name by which it may be a secret, though the name is not shown. */
    public record Named(String name, @Nullable Object value) {}

    /** What a validator has said of a value, and whether that value is secret whatever its key. */
    public record Rejection(String message, @Nullable Object value, boolean isSecret) {}

    /** All that were said of one property. The messages are shown even if the values are not. */
    public record Rejections(List<Rejection> all) {}

    private final class Writer {
        private final StringBuilder out = new StringBuilder();
        private final Set<Object> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());

        void write(@Nullable Object value, int depth) {
            if (value instanceof Named named) {
                writeUnlessSecret(secrets.isSecret(named.name()), named.name(), named.value(), depth);
            } else if (value instanceof Body body) {
                body.writeTo(out, maxLength, secrets);
            } else if (value instanceof CharSequence text) {
                String quote = depth == 0 && !text.isEmpty() ? "" : "\"";
                out.append(quote);
                writeText(text, depth);
                out.append(quote);
            } else if (value instanceof InertCopy.Word word) {
                writeText(word.text(), depth);
            } else if (value instanceof InertCopy.Fields fields) {
                writeFields(fields, depth);
            } else if (value instanceof Optional<?> optional) {
                write(optional.orElse(null), depth);
            } else if (value == null || !isComposite(value)) {
                writeText(
                        String.valueOf(value instanceof Class<?> type ? type.getTypeName() : String.valueOf(value)),
                        depth);
            } else if (depth >= DEEPEST || !enclosing.add(value)) {
                out.append(depth >= DEEPEST ? "..." : "(cycle)");
            } else {
                writeComposite(value, depth + 1);
                enclosing.remove(value);
            }
        }

        void writeRejections(Rejections rejections, boolean keyIsSecret) {
            SortedMap<String, SortedSet<String>> byValue = new TreeMap<>();
            for (Rejection each : rejections.all()) {
                Writer value = new Writer();
                value.writeUnlessSecret(keyIsSecret || each.isSecret(), "", each.value(), 1);
                String shown = value.out.toString();
                // A message may quote the value.
                String raw = shown.equals(Secrets.MASK) ? Objects.toString(each.value(), "") : "";
                byValue.computeIfAbsent(shown, unused -> new TreeSet<>())
                        .add(raw.length() < 3 ? each.message() : each.message().replace(raw, Secrets.MASK));
            }
            byValue.forEach((value, messages) -> {
                if (out.length() < maxLength) {
                    out.append(out.isEmpty() ? "" : "\n");
                    writeText(String.join("; ", messages), 1);
                    out.append(", but was ").append(value);
                }
            });
        }

        private static boolean isComposite(Object value) {
            return value.getClass().isArray()
                    || ((value instanceof Collection<?> || value instanceof Map<?, ?> || value instanceof Record)
                            && !OwnText.isWrittenFor(value));
        }

        private void writeComposite(Object value, int depth) {
            if (value instanceof Collection<?> items) {
                int start = out.length();
                writeItems(items.iterator(), items.size(), depth);
                if (depth == 1 && items instanceof List<?> list && list.size() > 2 && out.length() > maxLength + 1) {
                    out.setLength(start);
                    writeEnds(list);
                }
            } else if (value instanceof Map<?, ?> map) {
                boolean named = map.size() <= MOST_IN_A_PAIR
                        && map.entrySet().stream()
                                .anyMatch(entry ->
                                        entry.getKey() instanceof String key && namesSecret(key, entry.getValue()));
                writeAll(
                        "{",
                        map.entrySet().iterator(),
                        map.size(),
                        entry -> {
                            int start = out.length();
                            writeItem(entry.getKey(), depth);
                            String key = out.substring(start);
                            out.append('=');
                            writeUnlessSecret(isSecret(key.replace("\"", ""), named), key, entry.getValue(), depth);
                        },
                        "}");
            } else if (value instanceof Record) {
                Map<String, @Nullable Object> components = new LinkedHashMap<>();
                for (RecordComponent component : value.getClass().getRecordComponents()) {
                    components.put(component.getName(), ReflectionSupport.invokeMethod(component.getAccessor(), value));
                }
                writeFields(new InertCopy.Fields(Names.of(value.getClass()), components, null), depth - 1);
            } else {
                int length = Array.getLength(value);
                writeItems(
                        IntStream.range(0, length)
                                .mapToObj(i -> Array.get(value, i))
                                .iterator(),
                        length,
                        depth);
            }
        }

        private void writeFields(InertCopy.Fields fields, int depth) {
            if (fields.self() != null || depth >= DEEPEST) {
                writeText(fields.self() == null ? "..." : String.valueOf(fields.self()), depth);
                return;
            }
            boolean named = fields.values().entrySet().stream()
                    .anyMatch(field -> namesSecret(field.getKey(), field.getValue()));
            writeAll(
                    fields.type() + "[",
                    fields.values().entrySet().iterator(),
                    fields.values().size(),
                    field -> {
                        out.append(field.getKey()).append(field.getKey().isEmpty() ? "" : "=");
                        writeUnlessSecret(isSecret(field.getKey(), named), field.getKey(), field.getValue(), depth + 1);
                    },
                    "]");
        }

        /** A list may be the lines of a log. */
        private void writeEnds(List<?> list) {
            List<String> first = new ArrayList<>();
            Deque<String> last = new ArrayDeque<>();
            for (int length = 0; length < maxLength && first.size() + last.size() < list.size(); ) {
                boolean atStart = first.size() <= last.size();
                int index = atStart ? first.size() : list.size() - 1 - last.size();
                Writer item = new ValueText(secrets, Math.max(1, maxLength / 2)).new Writer();
                item.writeUnlessSecret(
                        index > 0 && list.get(index - 1) instanceof String before && secrets.isSecretOption(before),
                        "",
                        list.get(index),
                        1);
                length += item.out.length() + 2;
                if (atStart) {
                    first.add(item.out.toString());
                } else {
                    last.addFirst(item.out.toString());
                }
            }
            int left = list.size() - first.size() - last.size();
            first.addAll(left == 0 ? List.of() : List.of("... (" + left + " more)"));
            first.addAll(last);
            out.append('[').append(String.join(", ", first)).append(']');
        }

        private <T> void writeAll(String open, Iterator<T> items, int size, Consumer<T> writeOne, String close) {
            out.append(open);
            for (int shown = 0; items.hasNext(); shown++) {
                out.append(shown == 0 ? "" : ", ");
                if (out.length() >= maxLength) {
                    out.append("... (").append(size - shown).append(" more)");
                    break;
                }
                writeOne.accept(items.next());
            }
            out.append(close);
        }

        /** The item after a command's option for a secret is one. */
        private void writeItems(Iterator<?> items, int size, int depth) {
            boolean[] afterOption = {false};
            writeAll(
                    "[",
                    items,
                    size,
                    item -> {
                        writeUnlessSecret(afterOption[0], "", item, depth);
                        afterOption[0] = item instanceof String text && secrets.isSecretOption(text);
                    },
                    "]");
        }

        private boolean namesSecret(String key, @Nullable Object value) {
            return Secrets.isNaming(key) && value instanceof String name && secrets.isSecret(name);
        }

        private boolean isSecret(String key, boolean afterSecretName) {
            return secrets.isSecret(key) || (afterSecretName && Secrets.isNamed(key));
        }

        void writeUnlessSecret(boolean secret, String key, @Nullable Object value, int depth) {
            boolean harmless = value instanceof Enum<?>
                    || (value == null && depth > 0)
                    || ((value instanceof Boolean || value instanceof Number)
                            && Secrets.isHarmless(key, value.toString()));
            if (secret && !harmless) {
                out.append(Secrets.MASK);
                return;
            }
            Object shown = Headers.standUnder(key.replace("\"", "")) ? Headers.masked(value, secrets) : value;
            if (depth == 0) {
                write(shown, 0);
            } else {
                writeItem(shown, depth);
            }
        }

        private void writeItem(@Nullable Object item, int depth) {
            try {
                write(item, depth);
            } catch (RuntimeException | StackOverflowError fault) {
                out.append(fault(fault));
            }
        }

        private void writeText(CharSequence text, int depth) {
            String shown = BothEnds.of(text, Math.max(0, maxLength - out.length()), secrets);
            out.append(depth == 0 ? shown : shown.replace("\r", "\\r").replace("\n", "\\n"));
        }
    }
}
