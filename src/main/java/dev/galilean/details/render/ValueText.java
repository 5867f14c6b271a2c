package dev.galilean.details.render;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Secrets;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Turns a value into masked text of bounded length. It walks no further into a value than it will show.
 *
 * @param maxLength in characters, before escaping
 */
public record ValueText(Secrets secrets, int maxLength) {
    private static final int DEEPEST = 10;

    /** Never throws: a supplier or a {@code toString} that does costs only this value. */
    public String render(String key, Supplier<?> supplier) {
        if (secrets.isSecret(key)) {
            return Secrets.MASK;
        }
        try {
            Writer writer = new Writer();
            writer.write(supplier.get(), 0);
            return writer.out.toString();
        } catch (Throwable fault) {
            return fault(fault);
        }
    }

    String fault(Throwable fault) {
        return "(threw " + secrets.mask(Headline.of(fault), false) + ")";
    }

    /** A value and a name by which it may be a secret, though the name is not shown. */
    public record Named(String name, @Nullable Object value) {}

    /** A text that leads up to a value. */
    public record Remark(String text, @Nullable Object value) {}

    private final class Writer {
        private final StringBuilder out = new StringBuilder();
        private final Set<Object> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());

        void write(@Nullable Object value, int depth) {
            if (value instanceof Named named) {
                writeUnlessSecret(named.name(), named.value(), depth);
            } else if (value instanceof Remark remark) {
                writeText(remark.text(), depth);
                writeItem(remark.value(), depth + 1);
            } else if (value instanceof Body body) {
                body.writeTo(out, maxLength, secrets);
            } else if (value instanceof CharSequence text) {
                String quote = depth == 0 && !text.isEmpty() ? "" : "\"";
                out.append(quote);
                writeText(text, depth);
                out.append(quote);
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

        private static boolean isComposite(Object value) {
            return value instanceof Collection<?>
                    || value instanceof Map<?, ?>
                    || value instanceof Record
                    || value.getClass().isArray();
        }

        private void writeComposite(Object value, int depth) {
            if (value instanceof Collection<?> items) {
                writeAll("[", items.iterator(), items.size(), item -> writeItem(item, depth), "]");
            } else if (value instanceof Map<?, ?> map) {
                writeAll(
                        "{",
                        map.entrySet().iterator(),
                        map.size(),
                        entry -> {
                            int start = out.length();
                            writeItem(entry.getKey(), depth);
                            String key = out.substring(start);
                            out.append('=');
                            writeUnlessSecret(key, entry.getValue(), depth);
                        },
                        "}");
            } else if (value instanceof Record) {
                List<RecordComponent> components = List.of(value.getClass().getRecordComponents());
                writeAll(
                        Names.of(value.getClass()) + "[",
                        components.iterator(),
                        components.size(),
                        component -> {
                            out.append(component.getName()).append('=');
                            writeUnlessSecret(
                                    component.getName(),
                                    ReflectionSupport.invokeMethod(component.getAccessor(), value),
                                    depth);
                        },
                        "]");
            } else {
                int length = Array.getLength(value);
                writeAll(
                        "[",
                        IntStream.range(0, length).iterator(),
                        length,
                        i -> writeItem(Array.get(value, i), depth),
                        "]");
            }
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

        private void writeUnlessSecret(String key, @Nullable Object value, int depth) {
            if (secrets.isSecret(key)) {
                out.append(Secrets.MASK);
            } else {
                writeItem(value, depth);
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
            int shown = Math.min(text.length(), Math.max(0, maxLength - out.length()));
            String masked = secrets.mask(text.subSequence(0, shown).toString(), shown < text.length());
            out.append(depth == 0 ? masked : masked.replace("\r", "\\r").replace("\n", "\\n"));
            if (shown < text.length()) {
                out.append("... (").append(text.length() - shown).append(" more characters)");
            }
        }
    }
}
