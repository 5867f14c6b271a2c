package dev.galilean.fields.heap;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Shows the way through one of the JDK's collections as {@code ["key"]} or {@code [3]}, and not as its innards. */
record Subscripts(Heap heap, UnaryOperator<String> safeText) {
    private static final Pattern COLLECTION = Pattern.compile(
            "java\\.util\\.(concurrent\\.)?\\w*(List|Map|Set|Queue|Deque|Vector|Hashtable|Properties|Collections|Arrays)(\\$.*)?");
    private static final Set<String> KEYS = Set.of("key", "k", "k0");
    private static final Set<String> VALUES = Set.of("value", "val", "v", "v0");
    private static final Set<String> ITEMS = Set.of("item", "element", "e0", "e1");
    private static final int LONGEST_KEY = 80;

    /** Whether the link goes into a collection's innards. */
    static boolean enters(Link link) {
        return COLLECTION.matcher(link.owner()).matches() && !link.name().equals("comparator");
    }

    /** The index of the link that comes out of the collection that the first one enters; the last, if none does. */
    int exit(List<Link> links, int first) {
        int at = first;
        while (at < links.size() - 1
                && !isExit(links.get(at))
                && (enters(links.get(at + 1)) || links.get(at + 1).isElement())) {
            at++;
        }
        return at;
    }

    /** Takes the links within one collection. */
    String of(List<Link> links) {
        Link last = links.get(links.size() - 1);
        long holder = links.get(Math.max(0, links.size() - 2)).from();
        String container = heap.className(holder);
        boolean isSet = links.stream().anyMatch(link -> link.owner().matches(".*Set(FromMap|View|N|12)?"));
        if (VALUES.contains(last.name())) {
            return keyed(Stream.of("key", "k", "k0", "referent")
                    .mapToLong(name -> heap.object(last.from(), name))
                    .filter(key -> key != IdTable.ABSENT)
                    .findFirst()
                    .orElse(IdTable.ABSENT));
        } else if (isSet || !isExit(last)) {
            return isExit(last) ? "[an element]" : "." + last.name();
        } else if (KEYS.contains(last.name())) {
            return "[a key]";
        } else if (!last.isElement()) {
            return last.owner().contains("LinkedList")
                    ? "[" + placeInLinkedList(last.from()) + "]"
                    : last.name().equals("item") ? "[an element]" : last.name().equals("e1") ? "[1]" : "[0]";
        } else if (heap.isA(holder, "java.util.IdentityHashMap") || container.endsWith("$MapN")) {
            return last.index() % 2 == 0 ? "[a key]" : keyed(heap.element(last.from(), last.index() - 1));
        } else if (heap.isA(holder, "java.util.EnumMap")) {
            return keyed(heap.element(heap.object(holder, "keyUniverse"), last.index()));
        }
        long first = heap.isA(holder, "java.util.ArrayDeque")
                ? heap.number(holder, "head")
                : heap.number(holder, "takeIndex");
        return "[" + Math.floorMod(last.index() - first, Math.max(1, heap.lengthOf(last.from()))) + "]";
    }

    /** A table of buckets is an array of nodes; the elements themselves are in an array of objects. */
    private boolean isExit(Link link) {
        return link.isElement()
                ? !COLLECTION
                        .matcher(heap.className(link.from()).replaceAll("^\\[L|;$", ""))
                        .matches()
                : KEYS.contains(link.name()) || VALUES.contains(link.name()) || ITEMS.contains(link.name());
    }

    private long placeInLinkedList(long node) {
        long place = 0;
        for (long at = heap.object(node, "prev");
                at != IdTable.ABSENT && place < heap.objectCount;
                at = heap.object(at, "prev")) {
            place++;
        }
        return place;
    }

    private String keyed(long key) {
        if (key == IdTable.ABSENT) {
            return "[null]";
        } else if (heap.isA(key, "java.lang.String")) {
            String text = safeText.apply(heap.text(key));
            return "[\"" + (text.length() > LONGEST_KEY ? text.substring(0, LONGEST_KEY) + "..." : text) + "\"]";
        } else if (heap.isA(key, "java.lang.Enum")) {
            return "[" + heap.text(heap.object(key, "name")) + "]";
        }
        return "["
                + (heap.className(key).matches("java\\.lang\\.(Integer|Long|Short|Byte)")
                        ? String.valueOf(heap.number(key, "value"))
                        : "<" + ChainText.typeOf(heap, key) + ">")
                + "]";
    }
}
