package dev.galilean.details.output;

import static java.util.stream.Collectors.joining;

import dev.galilean.details.values.DetailsLayout;
import dev.galilean.details.values.ValueText;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What one test or container has printed. It holds that back until it is released, and passes it on from then on. */
final class Printed {
    private static final int MOST_HELD = 1 << 20;
    private static final int COST_OF_A_PIECE = 8;
    // Of each end. Details never show more.
    private static final int MOST_KEPT = DetailsLayout.MAX_BYTES;

    /** One call of a stream, whose content is a text or bytes. It is repeated as it was, so no encoding comes into it. */
    record Piece(PrintStream stream, Object content, Thread thread) {
        void print() {
            if (content instanceof byte[] bytes) {
                stream.write(bytes, 0, bytes.length);
            } else {
                stream.print(content);
            }
        }

        String text() {
            return content instanceof byte[] bytes ? new String(bytes, Charset.defaultCharset()) : content.toString();
        }
    }

    final @Nullable Printed parent;
    /** What its thread printed for before, and does again afterwards. */
    final @Nullable Printed interrupted;

    final Thread thread = Thread.currentThread();
    final AtomicInteger runningChildren = new AtomicInteger();
    /** When it started, or its last child ended. */
    volatile long since = System.nanoTime();

    volatile boolean hadCompany;

    private final List<Piece> held = new ArrayList<>();
    private final StringBuilder passedOn = new StringBuilder();
    private long missing;
    private int size;
    private boolean isReleased;
    private boolean isOver;

    Printed(@Nullable Printed parent, @Nullable Printed interrupted) {
        this.parent = parent;
        this.interrupted = interrupted;
    }

    synchronized void add(Piece piece, int length) {
        held.add(piece);
        size += isReleased || isOver ? 0 : length + COST_OF_A_PIECE;
        if (isReleased || isOver || size > MOST_HELD) {
            printHeld();
        }
    }

    /** What its classes have printed comes first. */
    void release() {
        Optional.ofNullable(parent).ifPresent(Printed::release);
        printHeld();
    }

    /** A thread that outlives its test may have worked for another one that ran meanwhile, so its output is not dropped. */
    synchronized void end() {
        held.removeIf(piece -> !hadCompany || piece.thread.equals(thread) || !piece.thread.isAlive());
        isOver = true;
        printHeld();
        passedOn.setLength(0);
        passedOn.trimToSize();
    }

    synchronized boolean isEmpty() {
        return held.isEmpty() && passedOn.isEmpty();
    }

    /** Both ends, as details show them. */
    String text(ValueText text) {
        String all;
        long left;
        synchronized (this) {
            all = passedOn + held.stream().map(Piece::text).collect(joining());
            left = missing;
        }
        return text.renderEnds(all.stripTrailing().replaceFirst("^\\s*\\R", "").replace("\t", "    "), left);
    }

    private synchronized void printHeld() {
        isReleased = true;
        for (Piece piece : held) {
            piece.print();
            passedOn.append(isOver ? "" : piece.text());
        }
        held.stream().map(Piece::stream).distinct().forEach(PrintStream::flush);
        held.clear();
        if (passedOn.length() > 3 * MOST_KEPT) {
            missing += passedOn.length() - 2 * MOST_KEPT;
            passedOn.delete(MOST_KEPT, passedOn.length() - MOST_KEPT);
        }
    }
}
