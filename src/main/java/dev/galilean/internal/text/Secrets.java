package dev.galilean.internal.text;

import java.util.ArrayList;
import java.util.List;

/** Knows the keys whose values are secret. */
public final class Secrets {
    public static final String MASK = "***";

    private final List<String> words =
            new ArrayList<>(List.of("authorization", "cookie", "password", "secret", "token", "apikey"));

    /** Takes more words than the usual ones, separated by commas. */
    public Secrets(String moreWords) {
        for (String word : moreWords.split(",", -1)) {
            String letters = letters(word);
            if (!letters.isEmpty()) {
                words.add(letters);
            }
        }
    }

    /** Whether the key contains one of the words, in any letter case and with any punctuation: X-Api-Key. */
    public boolean isSecret(String key) {
        String letters = letters(key);
        for (String word : words) {
            if (letters.contains(word)) {
                return true;
            }
        }
        return false;
    }

    /**
     * The text with its secrets masked.
     *
     * @param isCut whether the text is only the start of a longer one
     */
    public String mask(String text, boolean isCut) {
        return new Masking(this, text, isCut).run();
    }

    private static String letters(String key) {
        StringBuilder letters = new StringBuilder(key.length());
        for (int i = 0; i < key.length(); i++) {
            if (Character.isLetterOrDigit(key.charAt(i))) {
                letters.append(Character.toLowerCase(key.charAt(i)));
            }
        }
        return letters.toString();
    }
}
