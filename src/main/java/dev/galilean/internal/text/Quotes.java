package dev.galilean.internal.text;

/** Reads quoted text that may itself stand in quoted text. */
public final class Quotes {
    private Quotes() {}

    /**
     * Where the closing quote starts; the end of the text if there is none.
     *
     * @param escapes the number of backslashes before the opening quote, as JSON inside a JSON string has them
     */
    public static int endOfString(String text, int from, char quote, int escapes) {
        int backslashes = 0;
        for (int i = from; i < text.length(); i++) {
            if (text.charAt(i) == quote && backslashes % (2 * escapes + 2) == escapes) {
                return i - escapes;
            }
            backslashes = text.charAt(i) == '\\' ? backslashes + 1 : 0;
        }
        return text.length();
    }
}
