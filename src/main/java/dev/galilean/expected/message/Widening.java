package dev.galilean.expected.message;

import dev.galilean.internal.text.Glob;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Stars the few words in which a listed message and a new one differ. More than a few mean another failure. */
public final class Widening {
    private static final int FEW = 3;
    private static final int MOST_TOKENS = 500;
    private static final String STAR = "";
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{N}_]+|.", Pattern.DOTALL);

    private final List<String> listed;
    private final List<String> now;
    private final List<String> parts = new ArrayList<>();
    private final StringBuilder part = new StringBuilder();
    private int kept;
    private int differing;
    private boolean onlyNumbersDiffer = true;

    private Widening(Glob listed, Glob now) {
        this.listed = tokens(listed);
        this.now = tokens(now);
    }

    /** A pattern for both; nothing if they are not alike. */
    public static Optional<MessagePattern> of(@Nullable MessagePattern listed, MessagePattern now, Symptom symptom) {
        if (!(listed instanceof MessagePattern.Text old) || !(now instanceof MessagePattern.Text changed)) {
            return Optional.empty();
        }
        return new Widening(old.glob(), changed.glob())
                .merge()
                .<MessagePattern>map(MessagePattern.Text::new)
                .filter(both -> both.matches(symptom));
    }

    private Optional<Glob> merge() {
        if (listed.size() > MOST_TOKENS) {
            return Optional.empty();
        }
        int[][] common = commonWeights();
        int fromListed = 0;
        int fromNow = 0;
        for (int i = 0, j = 0; i < listed.size() && j < now.size(); ) {
            // A space or a sign goes with the kept word before it, or else with the one after it.
            boolean adjoins = (i == fromListed && j == fromNow && i > 0) || common[i][j] > common[i][j + 1];
            if (weight(i, j) > 0
                    && common[i][j] == weight(i, j) + common[i + 1][j + 1]
                    && (adjoins || isWord(listed.get(i)))) {
                // The listed text need only occur in the message, so what comes before it is no difference.
                skip(listed.subList(fromListed, i), fromListed == 0 ? List.of() : now.subList(fromNow, j));
                part.append(listed.get(i));
                kept += isWord(listed.get(i)) ? 1 : 0;
                fromListed = ++i;
                fromNow = ++j;
            } else if (common[i + 1][j] >= common[i][j + 1]) {
                i++;
            } else {
                j++;
            }
        }
        skip(listed.subList(fromListed, listed.size()), List.of());
        parts.add(part.toString());
        boolean alike = differing <= Math.max(FEW, kept / 5) && (kept > differing || (kept > 0 && onlyNumbersDiffer));
        return alike ? Optional.of(new Glob(List.copyOf(parts))) : Optional.empty();
    }

    private void skip(List<String> lost, List<String> gained) {
        if (lost.isEmpty() && gained.isEmpty()) {
            return;
        }
        List<String> lostWords = lost.stream().filter(Widening::isWord).toList();
        long gainedWords = lost.contains(STAR)
                ? 0
                : gained.stream().filter(Widening::isWord).count();
        differing += (int) Math.max(lostWords.size(), gainedWords);
        onlyNumbersDiffer &= lostWords.stream().allMatch(word -> word.chars().anyMatch(Character::isDigit));
        parts.add(part.toString());
        part.setLength(0);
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
        return token.equals(STAR) || !token.equals(now.get(j)) ? 0 : isWord(token) ? 10 : 1;
    }

    private static boolean isWord(String token) {
        return !token.isEmpty() && Character.isLetterOrDigit(token.codePointAt(0));
    }

    private static List<String> tokens(Glob glob) {
        List<String> tokens = new ArrayList<>();
        for (String part : glob.parts()) {
            TOKEN.matcher(part).results().forEach(token -> tokens.add(token.group()));
            tokens.add(STAR);
        }
        return tokens.subList(0, tokens.size() - 1);
    }
}
