package dev.galilean.expected.file;

import dev.galilean.internal.text.Glob;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lines that may match a test without trying them all. It holds only their places in the text, so a file
 * takes about three times its size, however short its lines are.
 *
 * <p>A line is filed under a hash of its class, method and cases. A name with wildcards counts as one short stretch of
 * its text, the one that the fewest lines have taken so far. A test looks itself up under each stretch of its own
 * names.
 */
public final class EntryIndex {
    private static final int OFFSET_BITS = 25;
    private static final int STRETCH = 8;
    private static final long ROOT = 0xCBF29CE484222325L;

    // Chains of links. A link is a line's offset plus one, with some bits of its hash above that.
    private final int[] heads;
    private final int[] nextByOffset;
    // Has a bit for each start of a selector, so that a look-up can stop early. Other bits may be set too.
    private final long[] starts;
    // How many lines have taken each stretch. Stretches that share a count only make the choice worse.
    private final char[] takers;
    private final BitSet stretchLengths = new BitSet();

    public EntryIndex(int bytes, int lines) {
        int size = Integer.highestOneBit(Math.min(lines, 1 << 19) + 1) * 2;
        heads = new int[size];
        starts = new long[size];
        takers = new char[2 * size];
        // Two lines are at least two bytes apart.
        nextByOffset = new int[bytes / 2 + 1];
    }

    public void add(int offset, Selector selector) {
        long key = add(ROOT, selector.className());
        Glob method = selector.method();
        key = method == null ? key : add(mix(key, '#'), method);
        for (Case each : selector.cases()) {
            long place = mix(note(mix(key, '[')), each.position());
            key = each.pattern() != null
                    ? add(note(mix(place, each.exact() ? '=' : '~')), each.loosePattern())
                    : note(spelled(place, each.number(), each.name()));
        }
        int bucket = (int) key & (heads.length - 1);
        nextByOffset[offset / 2] = heads[bucket];
        heads[bucket] = fingerprint(key) << OFFSET_BITS | (offset + 1);
    }

    /** The offsets of the lines that match the test, in order, and perhaps of a few others. */
    public Set<Integer> candidates(TestAddress test) {
        Set<Integer> found = new TreeSet<>();
        String name = test.className();
        for (int end = name.indexOf('$'); end > 0; end = name.indexOf('$', end + 1)) {
            forEachKey(ROOT, name.substring(0, end), key -> collect(key, test.cases(), found));
        }
        String method = test.method();
        forEachKey(ROOT, name, key -> {
            collect(key, test.cases(), found);
            if (method != null) {
                forEachKey(mix(key, '#'), method, below -> collect(below, test.cases(), found));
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
            for (char kind : new char[] {'~', '='}) {
                if (isNoted(mix(place, kind))) {
                    forEachKey(mix(place, kind), each.seenBy(kind == '='), below -> collect(below, rest, found));
                }
            }
        }
    }

    private long add(long parent, Glob glob) {
        if (glob.isLiteral()) {
            return note(mix(parent, glob.prefix()));
        }
        long wild = note(mix(parent, '*'));
        long best = mix(wild, "");
        int bestLength = 0;
        int fewest = Integer.MAX_VALUE;
        for (String part : glob.parts()) {
            int length = Math.min(STRETCH, part.length());
            for (int at = part.length() - length; at >= 0 && length > 0; at--) {
                long key = mix(wild, part, at, at + length);
                // A short stretch is in more names.
                int cost = takers[slot(key)] + STRETCH - length;
                if (cost < fewest) {
                    fewest = cost;
                    best = key;
                    bestLength = length;
                }
            }
        }
        takers[slot(best)] = (char) Math.min(Character.MAX_VALUE, takers[slot(best)] + 1);
        stretchLengths.set(bestLength);
        return note(best);
    }

    private void forEachKey(long parent, String name, LongConsumer action) {
        long literal = mix(parent, name);
        if (isNoted(literal)) {
            action.accept(literal);
        }
        long wild = mix(parent, '*');
        if (isNoted(wild)) {
            Set<Long> keys = new HashSet<>();
            stretchLengths.stream().forEach(length -> {
                for (int at = 0; at + length <= name.length(); at++) {
                    long key = mix(wild, name, at, at + length);
                    if (isNoted(key) && keys.add(key)) {
                        action.accept(key);
                    }
                }
            });
        }
    }

    private int slot(long key) {
        return (int) key & (takers.length - 1);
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

    private static long mix(long key, String text) {
        return mix(key, text, 0, text.length());
    }

    /** String.hashCode is kept by the string, but too many short names share one. */
    private static long mix(long key, String text, int from, int to) {
        long hash = key;
        for (int i = from; i < to; i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
        }
        return mix(hash, to - from);
    }

    private static long mix(long key, int value) {
        long hash = (key ^ value) * 0x9E3779B97F4A7C15L;
        return hash ^ hash >>> 32;
    }
}
