package dev.galilean.expected.signature;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.junit.Day;
import dev.galilean.internal.text.Glob;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A text of a line with {@code exact}. It fits from start to end, and has wildcards and placeholders. */
public final class ExactText {
    private static final Pattern PLACEHOLDERS = Pattern.compile(Placeholder.NAMES.pattern() + "|" + Cut.FORM);

    /** A literal text, a placeholder or a date. Each fits the text that it is written as. */
    private record Piece(
            String written,
            @Nullable Placeholder value,
            @Nullable Cut cut,
            @Nullable WrittenDate date) {
        Piece(String written) {
            this(written, null, null, null);
        }
    }

    /** The day with which its dates move; null if they do not. */
    final @Nullable Day recorded;

    // The pieces between each two wildcards. The first of them is always a literal text, if only an empty one.
    private final List<List<Piece>> stretches = new ArrayList<>();

    ExactText(Glob pattern, @Nullable Day recorded) {
        this.recorded = recorded;
        List<String> parts = pattern.parts();
        for (int i = 0; i < parts.size(); i++) {
            String part = i == 0 ? parts.get(i).stripLeading() : parts.get(i);
            stretches.add(pieces(i == parts.size() - 1 ? part.stripTrailing() : part));
        }
    }

    /** With either slash. */
    public static boolean fits(Glob pattern, @Nullable Day recorded, String text) {
        return new ExactText(withSlashes(pattern), recorded).fits(text.strip().replace('\\', '/'));
    }

    /** The pattern with a wildcard for each placeholder. It fits all that the pattern fits. */
    public static Glob withoutPlaceholders(Glob pattern) {
        return MarkedText.toGlob(PLACEHOLDERS
                .matcher(String.join(MarkedText.STAR, pattern.parts()))
                .replaceAll(MarkedText.STAR));
    }

    static Glob withSlashes(Glob pattern) {
        return new Glob(
                pattern.parts().stream().map(part -> part.replace('\\', '/')).toList());
    }

    /** The longest text that is in all that it fits. */
    String longestLiteral() {
        return stretches.stream()
                .flatMap(List::stream)
                .filter(piece -> piece.equals(new Piece(piece.written())))
                .map(piece -> piece.written().strip())
                .max(Comparator.comparingInt(String::length))
                .orElseThrow();
    }

    /** A wildcard follows each stretch but the last, so its earliest end is the best, and nothing is tried twice. */
    boolean fits(String text) {
        if (!text.startsWith(stretches.get(0).get(0).written())) {
            return false;
        }
        Search search = new Search(text);
        int from = 0;
        for (int i = 0; i < stretches.size() && from <= text.length(); i++) {
            from = search.earliestEnd(stretches.get(i), from, i == 0, i == stretches.size() - 1);
        }
        return from == text.length();
    }

    private List<Piece> pieces(String part) {
        List<Piece> pieces = new ArrayList<>(1);
        int from = 0;
        for (Matcher name = PLACEHOLDERS.matcher(part); name.find(); from = name.end()) {
            addText(part.substring(from, name.start()), pieces);
            pieces.add(
                    name.group(1) == null
                            ? new Piece(name.group(), Placeholder.named(name.group()), null, null)
                            : new Piece(
                                    name.group(),
                                    null,
                                    new Cut(Integer.parseInt(name.group(1)), HexFormat.fromHexDigits(name.group(2))),
                                    null));
        }
        addText(part.substring(from), pieces);
        return pieces;
    }

    private void addText(String text, List<Piece> pieces) {
        int from = 0;
        if (recorded != null) {
            for (Matcher date = WrittenDate.SHAPE.matcher(text); date.find(); from = date.end()) {
                pieces.add(new Piece(text.substring(from, date.start())));
                pieces.add(new Piece(date.group(), null, null, WrittenDate.of(date.group())));
            }
        }
        pieces.add(new Piece(text.substring(from)));
    }

    private final class Search {
        private final String text;
        private int @Nullable [] hashes;

        Search(String text) {
            this.text = text;
        }

        /** Past the text's end if the stretch does not fit. */
        int earliestEnd(List<Piece> stretch, int from, boolean isFirst, boolean isLast) {
            String literal = stretch.get(0).written();
            // A space on both sides of a wildcard may be the same one.
            boolean shares = literal.startsWith(" ") && text.startsWith(" ", from - 1);
            int best = text.length() + 1;
            for (int start = shares ? from - 1 : from; start < best && (start == 0 || !isFirst); start++) {
                for (int end : text.startsWith(literal, start) ? ends(stretch, start) : Set.<Integer>of()) {
                    best = !isLast || end == text.length() ? Math.min(best, end) : best;
                }
            }
            return best;
        }

        /** It follows all the ways to fit side by side, so no pattern makes it try one after the other. */
        private Set<Integer> ends(List<Piece> stretch, int start) {
            Set<Integer> reached = Set.of(start);
            for (int i = 0; i < stretch.size() && !reached.isEmpty(); i++) {
                Set<Integer> next = new HashSet<>();
                for (int at : reached) {
                    addEnds(stretch.get(i), at, next);
                }
                reached = next;
            }
            return reached;
        }

        private void addEndsOfMoved(WrittenDate date, int start, Set<Integer> ends) {
            Set<Integer> ofAnyDate = new HashSet<>();
            Placeholder.DATE.addEnds(text, start, ofAnyDate);
            for (int end : ofAnyDate) {
                if (date.hasBecome(
                        WrittenDate.of(text.substring(start, end)),
                        requireNonNull(recorded),
                        Day.here(System.currentTimeMillis()))) {
                    ends.add(end);
                }
            }
        }

        private void addEnds(Piece piece, int start, Set<Integer> ends) {
            if (text.startsWith(piece.written(), start)) {
                ends.add(start + piece.written().length());
            } else if (piece.value() != null) {
                piece.value().addEnds(text, start, ends);
            } else if (piece.date() != null) {
                addEndsOfMoved(piece.date(), start, ends);
            } else if (piece.cut() != null) {
                hashes = hashes == null ? Cut.hashesOfStarts(text) : hashes;
                if (piece.cut().fitsAt(start, hashes)) {
                    ends.add(start + piece.cut().length());
                }
            }
        }
    }
}
