package dev.galilean.expected.file;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.text.Glob;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lines that may match a test without trying them all. It holds only their places in the text, so a file
 * takes about three times its size, however short its lines are.
 *
 * <p>A line is filed under a hash of its class, method and cases. A name with wildcards counts as the text before the
 * first and after the last, and a test then looks itself up once for each pair of lengths that occurs.
 */
final class EntryIndex {
    private static final int OFFSET_BITS = 25;
    private static final long ROOT = 0xCBF29CE484222325L;

    private record Shape(int prefix, int suffix) {}

    private enum Level {
        CLASS,
        METHOD,
        CASE
    }

    private final Map<Level, Set<Shape>> shapes = new EnumMap<>(Level.class);
    // Chains of links. A link is a line's offset plus one, with some bits of its hash above that.
    private final int[] heads;
    private final int[] nextByOffset;
    // Has a bit for each start of a selector, so that a look-up can stop early. Other bits may be set too.
    private final long[] starts;

    EntryIndex(int bytes, int lines) {
        int size = Integer.highestOneBit(Math.min(lines, 1 << 19) + 1) * 2;
        heads = new int[size];
        starts = new long[size];
        // Two lines are at least two bytes apart.
        nextByOffset = new int[bytes / 2 + 1];
        for (Level level : Level.values()) {
            shapes.put(level, new HashSet<>());
        }
    }

    void add(int offset, Selector selector) {
        long key = add(ROOT, selector.className(), Level.CLASS);
        Glob method = selector.method();
        key = method == null ? key : add(mix(key, '#'), method, Level.METHOD);
        for (Case each : selector.cases()) {
            long place = mix(note(mix(key, '[')), each.position());
            Glob pattern = each.pattern();
            key = pattern != null
                    ? add(note(mix(place, '~')), pattern, Level.CASE)
                    : note(spelled(place, each.number(), each.name()));
        }
        int bucket = (int) key & (heads.length - 1);
        nextByOffset[offset / 2] = heads[bucket];
        heads[bucket] = fingerprint(key) << OFFSET_BITS | (offset + 1);
    }

    /** The offsets of the lines that match the test, in order, and perhaps of a few others. */
    Set<Integer> candidates(TestAddress test) {
        Set<Integer> found = new TreeSet<>();
        String name = test.className();
        for (int end = name.indexOf('$'); end > 0; end = name.indexOf('$', end + 1)) {
            forEachKey(ROOT, name.substring(0, end), Level.CLASS, key -> collect(key, test.cases(), found));
        }
        String method = test.method();
        forEachKey(ROOT, name, Level.CLASS, key -> {
            collect(key, test.cases(), found);
            if (method != null) {
                forEachKey(mix(key, '#'), method, Level.METHOD, below -> collect(below, test.cases(), found));
            }
        });
        return found;
    }

    /** A selector may leave out any of a test's cases, since each says where it belongs. */
    private void collect(long key, List<Case> cases, Set<Integer> found) {
        for (int link = heads[(int) key & (heads.length - 1)]; link != 0; ) {
            int offset = (link & ((1 << OFFSET_BITS) - 1)) - 1;
            if (link >>> OFFSET_BITS == fingerprint(key)) {
                found.add(offset);
            }
            link = nextByOffset[offset / 2];
        }
        for (int i = 0; i < cases.size() && isNoted(mix(key, '[')); i++) {
            Case each = cases.get(i);
            List<Case> rest = cases.subList(i + 1, cases.size());
            long place = mix(mix(key, '['), each.position());
            for (long below : new long[] {
                spelled(place, each.number(), null), spelled(place, 0, each.name()), spelled(place, 0, null)
            }) {
                if (isNoted(below)) {
                    collect(below, rest, found);
                }
            }
            if (isNoted(mix(place, '~'))) {
                forEachKey(mix(place, '~'), each.neutralName(), Level.CASE, below -> collect(below, rest, found));
            }
        }
    }

    private long add(long parent, Glob glob, Level level) {
        if (glob.isLiteral()) {
            return note(mix(parent, glob.prefix()));
        }
        requireNonNull(shapes.get(level))
                .add(new Shape(glob.prefix().length(), glob.suffix().length()));
        return note(mix(mix(note(mix(parent, '*')), glob.prefix()), glob.suffix()));
    }

    private void forEachKey(long parent, String name, Level level, LongConsumer action) {
        long literal = mix(parent, name);
        if (isNoted(literal)) {
            action.accept(literal);
        }
        long wild = mix(parent, '*');
        for (Shape shape : isNoted(wild) ? requireNonNull(shapes.get(level)) : Set.<Shape>of()) {
            if (shape.prefix() + shape.suffix() <= name.length()) {
                long key = mix(
                        mix(wild, name.substring(0, shape.prefix())), name.substring(name.length() - shape.suffix()));
                if (isNoted(key)) {
                    action.accept(key);
                }
            }
        }
    }

    private long note(long key) {
        starts[(int) (key >>> 32) & (starts.length - 1)] |= 1L << (key >>> 26);
        return key;
    }

    private boolean isNoted(long key) {
        return (starts[(int) (key >>> 32) & (starts.length - 1)] & 1L << (key >>> 26)) != 0;
    }

    private static long spelled(long place, int number, @Nullable String name) {
        return name == null ? mix(place, -1 - number) : mix(place, name);
    }

    private static int fingerprint(long key) {
        return (int) (key >>> (32 + OFFSET_BITS));
    }

    /** String.hashCode is kept by the string, but too many short names share one. */
    private static long mix(long key, String text) {
        long hash = key;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
        }
        return mix(hash, text.length());
    }

    private static long mix(long key, int value) {
        long hash = (key ^ value) * 0x9E3779B97F4A7C15L;
        return hash ^ hash >>> 32;
    }
}
