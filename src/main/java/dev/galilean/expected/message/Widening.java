package dev.galilean.expected.message;

import dev.galilean.internal.text.Glob;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Puts a wildcard for the words in which a listed message and a new one differ. */
public final class Widening {
    private static final int MOST_TOKENS = 1000;
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{N}_]+|.", Pattern.DOTALL);

    private final List<String> listed;
    private final List<String> now;

    private Widening(Glob listed, Glob now) {
        this.listed = tokens(listed);
        this.now = tokens(now);
    }

    /** A pattern for all that the listed one matches, and for the symptom, for which {@code now} is the pattern. */
    public static MessagePattern of(MessagePattern listed, MessagePattern now, Symptom symptom, boolean exact) {
        if (listed.matches(symptom, exact)) {
            return listed;
        }
        MessagePattern both = listed instanceof MessagePattern.Text old && now instanceof MessagePattern.Text changed
                ? new Widening(old.glob(), changed.glob()).merge()
                : MessagePattern.Word.ANY;
        return both.matches(symptom, exact) ? both : MessagePattern.Word.ANY;
    }

    private MessagePattern merge() {
        if (listed.size() > MOST_TOKENS) {
            return MessagePattern.Word.ANY;
        }
        int[][] common = commonWeights();
        StringBuilder both = new StringBuilder();
        boolean sharesAWord = false;
        int fromListed = 0;
        int fromNow = 0;
        for (int i = 0, j = 0; i < listed.size() && j < now.size(); ) {
            // A space or a sign goes with the kept word before it, or else with the one after it.
            boolean adjoins = (i == fromListed && j == fromNow) || common[i][j] > common[i][j + 1];
            if (weight(i, j) > 0
                    && common[i][j] == weight(i, j) + common[i + 1][j + 1]
                    && (adjoins || isWord(listed.get(i)))) {
                both.append(i > fromListed || j > fromNow ? VolatileText.STAR : "")
                        .append(listed.get(i));
                sharesAWord |= isWord(listed.get(i));
                fromListed = ++i;
                fromNow = ++j;
            } else if (common[i + 1][j] >= common[i][j + 1]) {
                i++;
            } else {
                j++;
            }
        }
        both.append(fromListed < listed.size() || fromNow < now.size() ? VolatileText.STAR : "");
        return sharesAWord ? new MessagePattern.Text(VolatileText.toGlob(both.toString())) : MessagePattern.Word.ANY;
    }

    /** For each pair of positions, the weight of the longest common subsequence from there on. */
    private int[][] commonWeights() {
        int[][] common = new int[listed.size() + 1][now.size() + 1];
        for (int i = listed.size() - 1; i >= 0; i--) {
            for (int j = now.size() - 1; j >= 0; j--) {
                int both = weight(i, j) == 0 ? 0 : weight(i, j) + common[i + 1][j + 1];
                common[i][j] = Math.max(both, Math.max(common[i + 1][j], common[i][j + 1]));
            }
        }
        return common;
    }

    /** Words count for more than the spaces and signs between them. */
    private int weight(int i, int j) {
        String token = listed.get(i);
        return !token.equals(now.get(j)) ? 0 : isWord(token) ? 10 : 1;
    }

    private static boolean isWord(String token) {
        return Character.isLetterOrDigit(token.codePointAt(0));
    }

    private static List<String> tokens(Glob glob) {
        return TOKEN.matcher(VolatileText.of(glob).strip())
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
