package dev.galilean.fields.heap;

/**
 * One reference in a chain.
 *
 * @param owner the class that declares the field; empty if it is none
 * @param name the field's; for the other kinds, {@code []} or a word in angle brackets
 * @param index of an array's element
 */
record Link(long from, long to, String owner, String name, long index) {
    static Link between(Heap heap, long from, long to) {
        long id = heap.hprof.id(to);
        long[] found = {-1};
        heap.forEachReference(from, (reference, at) -> found[0] = found[0] < 0 && reference == id ? at : found[0]);
        long at = found[0];
        long offset = at - heap.valuesOf(from);
        return switch (heap.tag(from)) {
            case Hprof.OBJECT_ARRAY ->
                at < 0
                        ? new Link(from, to, "", "<class>", 0)
                        : new Link(from, to, "", "[]", offset / heap.hprof.idSize);
            case Hprof.CLASS ->
                at < 0
                        ? new Link(from, to, "", heap.tag(to) == Hprof.CLASS ? "<superclass>" : "<loader>", 0)
                        : new Link(
                                from,
                                to,
                                heap.className(from),
                                heap.symbol(heap.hprof.id(at - 1 - heap.hprof.idSize)),
                                0);
            default ->
                heap.layoutOf(from).fields().stream()
                        .filter(field -> at >= 0 && field.offset() == offset)
                        .map(field -> new Link(from, to, field.owner(), field.name(), 0))
                        .findFirst()
                        .orElseGet(() -> new Link(from, to, "", heap.tag(to) == Hprof.CLASS ? "<class>" : "<soft>", 0));
        };
    }

    boolean isElement() {
        return name.equals("[]");
    }
}
