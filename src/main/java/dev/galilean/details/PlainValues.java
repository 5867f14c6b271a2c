package dev.galilean.details;

import dev.galilean.details.values.DetailsLayout;
import dev.galilean.details.values.OwnText;
import dev.galilean.internal.reflect.Members;
import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collection;
import java.util.Currency;
import java.util.Date;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** Says which types and values are plain enough to be shown for a getter. */
final class PlainValues {
    private static final List<Class<?>> PLAIN = List.of(
            CharSequence.class,
            Number.class,
            Boolean.class,
            Character.class,
            Enum.class,
            TemporalAccessor.class,
            TemporalAmount.class,
            Date.class,
            URI.class,
            URL.class,
            Path.class,
            File.class,
            UUID.class,
            Locale.class,
            Charset.class,
            Class.class,
            Currency.class,
            ZoneId.class);
    private static final int DEEPEST = 10;

    // More than any value can show; what lies beyond is never rendered, so it need not be looked at.
    private int itemsLeft = DetailsLayout.MAX_BYTES;

    private PlainValues() {}

    static boolean isPlain(@Nullable Object value) {
        return new PlainValues().isPlain(value, 0);
    }

    /** Whether what a getter with this declared type returns is there to be shown, so that it is called at all. */
    static boolean isPlainType(Type type) {
        if (type instanceof ParameterizedType generic && generic.getRawType() instanceof Class<?> raw) {
            boolean container =
                    raw == Optional.class || Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw);
            return container
                    ? Stream.of(generic.getActualTypeArguments()).allMatch(PlainValues::isPlainType)
                    : isPlainType(raw);
        } else if (type instanceof WildcardType wildcard) {
            return isPlainType(wildcard.getUpperBounds()[0]);
        } else if (type instanceof GenericArrayType array) {
            return isPlainType(array.getGenericComponentType());
        }
        return type instanceof Class<?> plain
                && (plain.isPrimitive()
                        || plain.isRecord()
                        || (plain.isArray() && isPlainType(plain.getComponentType()))
                        || PLAIN.stream().anyMatch(each -> each.isAssignableFrom(plain))
                        || plain.getName().equals("java.security.cert.CertPathValidatorException$Reason")
                        || KotlinProperties.isDataOrValueClass(plain)
                        || (plain.isSealed()
                                && Stream.of(plain.getPermittedSubclasses()).allMatch(PlainValues::isPlainType)));
    }

    private boolean isPlain(@Nullable Object value, int depth) {
        if (value == null
                || depth >= DEEPEST
                || --itemsLeft < 0
                || PLAIN.stream().anyMatch(plain -> plain.isInstance(value))) {
            return true;
        } else if ((value instanceof Collection<?> || value instanceof Map<?, ?> || value instanceof Record)
                ? OwnText.isWrittenFor(value)
                : KotlinProperties.isDataOrValueClass(value.getClass())) {
            return true;
        } else if (value instanceof Optional<?> optional) {
            return isPlain(optional.orElse(null), depth + 1);
        } else if (value instanceof Collection<?> items) {
            return arePlain(items.iterator(), depth);
        } else if (value instanceof Map<?, ?> map) {
            return arePlain(map.keySet().iterator(), depth)
                    && arePlain(map.values().iterator(), depth);
        } else if (value instanceof Object[] array) {
            return arePlain(Arrays.asList(array).iterator(), depth);
        } else if (value instanceof Record) {
            return Stream.of(value.getClass().getRecordComponents())
                    .allMatch(component ->
                            isPlain(ReflectionSupport.invokeMethod(component.getAccessor(), value), depth + 1));
        }
        // Bytes and characters may be a body or a secret, which could not be masked as a list of items.
        if (value.getClass().isArray()) {
            return !(value instanceof byte[]) && !(value instanceof char[]);
        }
        Map<String, @Nullable Object> fields = fieldsOfFinal(value);
        return !fields.isEmpty() && arePlain(fields.values().iterator(), depth);
    }

    /** A plain object that has no {@code toString} of its own is shown by its fields. */
    static Object readable(Object value) throws NoSuchMethodException {
        boolean hasText = value.getClass().isArray()
                || value.getClass().getMethod("toString").getDeclaringClass() != Object.class;
        Map<String, @Nullable Object> fields = hasText ? Map.of() : fieldsOfFinal(value);
        return fields.isEmpty() ? value : fields;
    }

    /** None unless its class is final, and they can all be read. */
    private static Map<String, @Nullable Object> fieldsOfFinal(Object value) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        boolean isFinal =
                ModifierSupport.isFinal(value.getClass()) && !value.getClass().isHidden();
        try {
            for (Class<?> type = value.getClass(); isFinal && type != null; type = type.getSuperclass()) {
                for (Field field : Members.fields(type)) {
                    if (ModifierSupport.isNotStatic(field)) {
                        field.setAccessible(true);
                        fields.put(field.getName(), field.get(value));
                    }
                }
            }
            return fields;
        } catch (IllegalAccessException | InaccessibleObjectException closed) {
            return Map.of();
        }
    }

    private boolean arePlain(Iterator<?> items, int depth) {
        while (itemsLeft > 0 && items.hasNext()) {
            if (!isPlain(items.next(), depth + 1)) {
                return false;
            }
        }
        return true;
    }
}
