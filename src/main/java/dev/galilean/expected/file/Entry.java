package dev.galilean.expected.file;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of the file that has a selector.
 *
 * @param line its number, from 1
 * @param types the throwables that it covers; empty for any
 * @param passes whether it exempts its tests from broader lines
 * @param selectorEnd where in the line an option can be put in
 * @param typesEnd where in the line a type can be put in
 */
public record Entry(
        int line,
        Selector selector,
        List<String> types,
        @Nullable LocalDate until,
        boolean flaky,
        boolean passes,
        String reason,
        int selectorEnd,
        int typesEnd) {
    /** The names by which a line can cover a throwable of this type: its own first, then its superclasses'. */
    public static List<String> lineage(Class<?> type) {
        List<String> names = new ArrayList<>();
        for (Class<?> at = type; at != null && at != Object.class; at = at.getSuperclass()) {
            // These get another name in every run.
            if (!at.isHidden() && !at.getName().contains("$MockitoMock$")) {
                names.add(at.getName());
            }
        }
        return names;
    }

    public boolean covers(List<String> lineage) {
        return types.isEmpty()
                || types.stream().anyMatch(type -> lineage.stream().anyMatch(name -> TestAddress.isNameOf(name, type)));
    }

    boolean hasExpired(LocalDate today) {
        return until != null && today.isAfter(until);
    }
}
