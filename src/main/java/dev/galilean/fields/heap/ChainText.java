package dev.galilean.fields.heap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Writes a chain for a person: its root, then a line for each field, with the type of what that leads to. */
final class ChainText {
    private static final int MOST_ROWS = 40;
    private static final int WIDEST_COLUMN = 40;

    private static final String CLASS_VALUES = "java.lang.ClassValue$ClassValueMap";

    private record Row(String way, long object) {}

    private final Heap heap;
    private final UnaryOperator<String> safeText;
    private final Subscripts subscripts;
    private final List<Row> rows = new ArrayList<>();
    // The test has returned, so what is left on the stack of the thread that looks for its leaks is JUnit's.
    private boolean fromOwnStack;

    private ChainText(Heap heap, UnaryOperator<String> safeText) {
        this.heap = heap;
        this.safeText = safeText;
        this.subscripts = new Subscripts(heap, safeText);
    }

    /** The lines, indented. Keys and the names of threads go through {@code safeText}. */
    static List<String> of(Heap heap, Chain chain, UnaryOperator<String> safeText) {
        ChainText text = new ChainText(heap, safeText);
        List<Long> objects = chain.objects();
        int gap = chain.leftOut() == 0 ? objects.size() : Chain.END;
        text.rows.add(new Row(text.root(chain), objects.get(0)));
        text.add(objects.subList(0, gap));
        text.add(objects.subList(gap, objects.size()));
        List<String> lines = text.lines(chain.leftOut());
        text.hint(objects).ifPresent(hint -> lines.add("  " + hint));
        return lines;
    }

    static String typeOf(Heap heap, long object) {
        String name = heap.className(object);
        int dimensions = name.lastIndexOf('[') + 1;
        int primitive =
                dimensions > 0 && name.length() == dimensions + 1 ? "ZCFDBSIJ".indexOf(name.charAt(dimensions)) : -1;
        if (primitive >= 0) {
            return List.of("boolean", "char", "float", "double", "byte", "short", "int", "long")
                            .get(primitive)
                    + "[]".repeat(dimensions);
        }
        int lambda = name.indexOf("$$Lambda");
        String simple = (lambda < 0 ? name : name.substring(0, lambda))
                .replaceAll("^\\[+L|;$", "")
                .replaceFirst(".*\\.", "");
        return lambda >= 0 ? "a lambda in " + simple : simple + "[]".repeat(dimensions);
    }

    private String root(Chain chain) {
        long root = chain.root();
        return switch (heap.tag(root)) {
            case Hprof.CLASS -> (chain.objects().size() == 1 ? "class " : "static ") + typeOf(heap, root);
            case Hprof.ROOT_THREAD -> thread(chain.objects().get(0));
            case Hprof.ROOT_JAVA_FRAME, Hprof.ROOT_JNI_LOCAL -> {
                long[] thread = {IdTable.ABSENT};
                long serial = heap.hprof.file.u4(root + heap.hprof.idSize);
                heap.forEachRoot((tag, place) ->
                        thread[0] = tag == Hprof.ROOT_THREAD && heap.hprof.file.u4(place + heap.hprof.idSize) == serial
                                ? heap.objects.placeOf(heap.hprof.id(place))
                                : thread[0]);
                fromOwnStack = thread[0] != IdTable.ABSENT
                        && heap.number(thread[0], "tid")
                                == Thread.currentThread().getId();
                yield "a local variable of " + thread(thread[0]) + ", a "
                        + typeOf(heap, chain.objects().get(0));
            }
            case Hprof.INSTANCE, Hprof.OBJECT_ARRAY ->
                heap.isA(root, CLASS_VALUES)
                        ? "the values of ClassValues"
                        : "a " + typeOf(heap, root) + " whose holder the dump does not show";
            default ->
                "native code or the JVM, which holds a "
                        + typeOf(heap, chain.objects().get(0));
        };
    }

    private String thread(long thread) {
        String name = safeText.apply(heap.text(heap.object(thread, "name")));
        return (heap.isA(thread, "java.lang.BaseVirtualThread") ? "virtual thread " : "thread ")
                + (name.isEmpty() ? "#" + heap.number(thread, "tid") : '"' + name + '"');
    }

    private void add(List<Long> objects) {
        List<Link> links = new ArrayList<>();
        for (int i = 1; i < objects.size(); i++) {
            links.add(Link.between(heap, objects.get(i - 1), objects.get(i)));
        }
        int next = 0;
        while (next < links.size()) {
            Link link = links.get(next);
            int last = next;
            if (heap.tag(link.from()) == Hprof.CLASS
                    && rows.size() == 1
                    && next == 0
                    && !link.owner().isEmpty()) {
                extend("." + link.name(), link);
            } else if (link.owner().equals("java.lang.Thread")
                    && link.name().endsWith("hreadLocals")
                    && next + 3 < links.size()) {
                // Through the map, its table and an entry.
                last = next + 3;
                rows.add(new Row("a ThreadLocal's value", links.get(last).to()));
            } else if (heap.tag(link.from()) == Hprof.INSTANCE && Subscripts.enters(link)) {
                last = subscripts.exit(links, next);
                extend(subscripts.of(links.subList(next, last + 1)), links.get(last));
            } else if (link.isElement()) {
                extend("[" + link.index() + "]", link);
            } else {
                rows.add(new Row(way(link), link.to()));
            }
            next = last + 1;
        }
    }

    private void extend(String more, Link link) {
        rows.add(new Row(rows.remove(rows.size() - 1).way() + more, link.to()));
    }

    private String way(Link link) {
        String name = link.name();
        return switch (name.replaceFirst("\\$.*", "\\$")) {
            case "arg$" -> "captures";
            case "val$" -> "captures " + name.substring("val$".length());
            case "this$" -> "outer instance";
            case "<class>" -> "its class";
            case "<superclass>" -> "its superclass";
            case "<loader>" -> "its loader";
            case "<soft>" -> "softly";
            default -> (heap.tag(link.from()) == Hprof.CLASS ? "static ." : ".") + name;
        };
    }

    private List<String> lines(long leftOut) {
        List<Row> fields = rows.subList(1, rows.size());
        int width = fields.stream()
                .mapToInt(row -> row.way().length())
                .filter(length -> length <= WIDEST_COLUMN)
                .max()
                .orElse(0);
        List<String> lines = new ArrayList<>(List.of("  " + rows.get(0).way()));
        for (Row row : fields) {
            lines.add("    " + row.way()
                    + " ".repeat(Math.max(0, width - row.way().length()) + 3) + typeOf(heap, row.object()));
        }
        if (lines.size() > MOST_ROWS) {
            List<String> middle = lines.subList(MOST_ROWS / 2, lines.size() - MOST_ROWS / 2);
            // The link across a gap has no row either.
            long count = middle.size() + (leftOut == 0 ? 0 : leftOut + 1);
            middle.clear();
            middle.add("    ... " + count + " more");
        }
        return lines;
    }

    private Optional<String> hint(List<Long> objects) {
        List<String> holders = objects.subList(0, objects.size() - 1).stream()
                .map(heap::className)
                .toList();
        if (rows.get(0).way().contains("<resolved_references>")
                || holders.stream().anyMatch(name -> name.matches("java\\.lang\\.(\\w+\\$\\w+Cache|Boolean)"))) {
            return Optional.of(
                    "The JDK caches literals and small numbers, so this one is never collected. Watch an object that the test has made.");
        }
        if (holders.contains(CLASS_VALUES)) {
            return Optional.of(
                    "A ClassValue keeps its value for as long as the class that it was computed for, unless you call remove.");
        }
        if (holders.isEmpty() && heap.tag(objects.get(0)) == Hprof.CLASS) {
            return Optional.of("A class lives as long as its loader, and the JVM's own loaders are never collected.");
        }
        // What is reached through a test's own objects, or a listener's, is not held by the library that is above them.
        String nearest = holders.stream()
                .filter(name -> !name.matches("(\\[+L)?(java|jdk|sun)\\..*"))
                .reduce((first, second) -> second)
                .orElse("");
        if (holders.stream().anyMatch(name -> name.startsWith("org.mockito."))) {
            return Optional.of(
                    "Mockito holds it. It keeps the arguments and answers of mocks until Mockito.framework().clearInlineMocks() or reset().");
        }
        return (nearest.startsWith("org.junit.") || (nearest.isEmpty() && fromOwnStack))
                ? Optional.of(
                        "JUnit holds it, as it does a case's argument until the case is over. Make the object in the test.")
                : Optional.empty();
    }
}
