package dev.galilean.expected.signature;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.junit.Day;
import dev.galilean.internal.text.Glob;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One pattern for a listed message and a new one. What differs becomes the placeholder of its shape, or a wildcard if
 * it has none.
 *
 * @param shared the share of the longer message's words and values that both have
 */
public record Widening(MessagePattern both, double shared) {
    private static final Widening NONE = new Widening(MessagePattern.Word.ANY, 0);
    private static final int MOST_TOKENS = 1000;
    private static final int SHORTEST_HASH = 6;
    // A number is also a hash, and so comes first.
    private static final List<Placeholder> SHAPES = List.of(
            Placeholder.UUID,
            Placeholder.DATE,
            Placeholder.TIME,
            Placeholder.DURATION,
            Placeholder.NUMBER,
            Placeholder.HASH);
    private static final Pattern TOKEN = Pattern.compile(
            Cut.FORM + "|(?<![\\p{L}\\p{N}_])(?:"
                    + SHAPES.stream().map(Placeholder::shape).collect(joining("|"))
                    + ")(?<! )(?=L?(?![\\p{L}\\p{N}_]))|[\\p{L}\\p{N}_]+|.",
            Pattern.DOTALL);

    /** A word, a value, a placeholder or a sign. */
    private record Token(String text, List<Placeholder> shapes) {
        static Token of(String text) {
            return new Token(
                    text,
                    SHAPES.stream()
                            .filter(shape -> text.equals(shape.marker())
                                    || (shape.fits(text)
                                            && (shape != Placeholder.HASH || text.length() >= SHORTEST_HASH)))
                            .toList());
        }

        boolean isWord() {
            return !shapes.isEmpty() || Character.isLetterOrDigit(text.codePointAt(0));
        }

        /** What fits both; null if only a wildcard does. */
        @Nullable
        String with(Token other) {
            if (text.equals(other.text)) {
                return text;
            }
            for (Placeholder shape : shapes) {
                if (other.shapes.contains(shape)) {
                    return shape.marker();
                }
            }
            return null;
        }

        /** Words count for more than values of one shape, and those for more than spaces and signs. */
        int weight(Token other) {
            return with(other) == null ? 0 : !isWord() ? 1 : text.equals(other.text) ? 10 : 5;
        }
    }

    /** It fits all that the listed pattern fits, and the symptom, for which {@code now} is the pattern. */
    public static Widening of(
            MessagePattern listed, MessagePattern now, ThrowableText symptom, boolean exact, @Nullable Day recorded) {
        if (listed.matches(symptom, exact, recorded)) {
            return new Widening(listed, 1);
        }
        if (!(listed instanceof MessagePattern.Text old && now instanceof MessagePattern.Text changed)) {
            return NONE;
        }
        List<Token> before = tokens(old.glob());
        List<Token> after = tokens(changed.glob());
        if (Math.max(before.size(), after.size()) > MOST_TOKENS) {
            return NONE;
        }
        List<String> both = merge(before, after);
        long shared = both.stream().filter(text -> Token.of(text).isWord()).count();
        Glob glob = MarkedText.toGlob(String.join("", both));
        MessagePattern pattern =
                new MessagePattern.Text(exact ? glob : ExactText.withoutPlaceholders(glob), old.isVerbatim());
        return shared > 0 && pattern.matches(symptom, exact, recorded)
                ? new Widening(pattern, (double) shared / Math.max(words(before), words(after)))
                : NONE;
    }

    private static List<String> merge(List<Token> listed, List<Token> now) {
        int[][] common = commonWeights(listed, now);
        List<String> both = new ArrayList<>();
        int fromListed = 0;
        int fromNow = 0;
        for (int i = 0, j = 0; i < listed.size() && j < now.size(); ) {
            Token token = listed.get(i);
            String fitting = token.with(now.get(j));
            // A space or a sign goes with the kept word before it, or else with the one after it.
            boolean adjoins = (i == fromListed && j == fromNow) || common[i][j] > common[i][j + 1];
            if (fitting != null
                    && common[i][j] == token.weight(now.get(j)) + common[i + 1][j + 1]
                    && (adjoins || token.isWord())) {
                both.addAll(i > fromListed || j > fromNow ? List.of(MarkedText.STAR, fitting) : List.of(fitting));
                fromListed = ++i;
                fromNow = ++j;
            } else if (common[i + 1][j] >= common[i][j + 1]) {
                i++;
            } else {
                j++;
            }
        }
        both.addAll(fromListed < listed.size() || fromNow < now.size() ? List.of(MarkedText.STAR) : List.of());
        return both;
    }

    /** For each pair of positions, the weight of the longest common subsequence from there on. */
    private static int[][] commonWeights(List<Token> listed, List<Token> now) {
        int[][] common = new int[listed.size() + 1][now.size() + 1];
        for (int i = listed.size() - 1; i >= 0; i--) {
            for (int j = now.size() - 1; j >= 0; j--) {
                int weight = listed.get(i).weight(now.get(j));
                int both = weight == 0 ? 0 : weight + common[i + 1][j + 1];
                common[i][j] = Math.max(both, Math.max(common[i + 1][j], common[i][j + 1]));
            }
        }
        return common;
    }

    private static long words(List<Token> tokens) {
        return tokens.stream().filter(Token::isWord).count();
    }

    private static List<Token> tokens(Glob glob) {
        return TOKEN.matcher(MarkedText.of(glob).strip())
                .results()
                .limit(MOST_TOKENS + 1)
                .map(token -> Token.of(token.group()))
                .toList();
    }
}
