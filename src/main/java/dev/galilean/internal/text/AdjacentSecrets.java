package dev.galilean.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the values that stand beside a secret's key with other words than a colon or an equals sign between them: in the
 * messages of assertion libraries, and in source code.
 */
record AdjacentSecrets(Secrets secrets, ScannedText in) {
    // The end of a key in quotes, in AssertJ's description, alone before the values as JSONAssert has it, or in code
    private static final Pattern END_OF_KEY = Pattern.compile("(?<=[\"'][\\w$.\\[\\]-]{1,200})\\\\?[\"'](?!:)"
            + "|(?<=\\[(?:Extracted: )?[\\w$.]{1,200})](?=\\s++[Ee]xpect)"
            + "|(?<=(?:^|\\n|; )[\\w$.\\[\\]]{1,200})(?=\\s++[Ee]xpected:)"
            + "|(?<code>(?:\\(\\))?)(?=[(),]|\\.\\w++\\(|: expected)");
    private static final Pattern BEFORE_A_VALUE = Pattern.compile(
            ":?\\s*+(?:with value|but value was:|(?:differ:\\s++)?- (?:actual|expected) value *+:|(?:but:? )?was:?|got:"
                    + "|\\(?[Ee]xpect(?:ed|ing)(?: actual)?:|(?:not )?to [a-z ]{1,40}+:)\\s*+(?:is )?");
    private static final Pattern BEFORE_A_LITERAL =
            Pattern.compile("(?:=|->(?:is )?|\\(\\s*+|\\){0,3}+(?<argument>,)\\s*+(?:is |[\\w.]++\\()?"
                    + "|\\){0,3}+\\s*+\\.(?!as\\(|describedAs|withFailMessage)\\w++\\(\\s*+)(?=\\\\?\")");
    private static final Pattern LITERAL_BEFORE_ITS_KEY = Pattern.compile(
            "(?:\\bassert\\w++\\(\\s*+(?=\")|(?=\"[^\"\\n]{0,1000}+\"\\.equals))\"(?<value>(?:[^\"\\\\\\n]++|\\\\.){1,100}+)\"(?:,\\s*+|\\.equals\\w*+\\()"
                    + "(?:\\w++(?:\\(\\))?\\.){0,10}+(?:\\w++\\(\")?(?<key>[\\w-]++)\"?(?:\\(\\))?\\)");

    void hide() {
        String text = in.text;
        Matcher key = END_OF_KEY.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
        for (int at = 0, end; at < text.length(); at = Math.max(at + 1, end)) {
            end = in.endOfKey(at, false);
            // In token.equals("a"), the key is the name before the method.
            int dot = in.charAt(end) == '(' ? at + text.substring(at, end).lastIndexOf('.') : -1;
            int endOfName = dot > at && !isName(dot + 1, end) ? dot : end;
            if (isName(at, endOfName) && key.region(endOfName, text.length()).lookingAt()) {
                end = hideValues(hideLiteral(key.end(), key.group("code") != null));
            }
        }
        if (text.contains("assert") || text.contains(".equals")) {
            for (Matcher literal = LITERAL_BEFORE_ITS_KEY.matcher(text); literal.find(); ) {
                if (secrets.isNameOfASecret(literal.group("key"))) {
                    in.hide(literal.start("value"), literal.end("value"));
                }
            }
        }
    }

    private boolean isName(int start, int end) {
        return end > start + 1
                && !Character.isDigit(in.charAt(start))
                && secrets.isNameOfASecret(in.text.substring(start, end));
    }

    /** The next item of a list is no argument, and a sentence after a variable is an assertion's message. */
    private int hideLiteral(int from, boolean isAfterCode) {
        Matcher before = BEFORE_A_LITERAL.matcher(in.text).region(from, in.text.length());
        if (!before.lookingAt() || (before.group("argument") != null && !isInParentheses(from))) {
            return from;
        }
        int word = in.skip(before.end(), c -> c == '\\' || c == '"');
        boolean isSentence =
                isAfterCode && before.group("argument") != null && in.charAt(in.endOfPlainWord(word)) == ' ';
        return isSentence ? from : hideValue(before.end());
    }

    private int hideValues(int from) {
        int at = from;
        Matcher before = BEFORE_A_VALUE.matcher(in.text);
        while (before.region(at, in.text.length()).lookingAt()) {
            int start = before.end();
            // After a mere "was", anything but a marked value is a sentence.
            if (!before.group().contains(":")
                    && !before.group().contains("value")
                    && "\"<".indexOf(in.charAt(start)) < 0) {
                break;
            }
            at = hideValue(start);
        }
        return at;
    }

    /** Returns where the text goes on. */
    private int hideValue(int start) {
        int quote = in.skip(start, c -> c == '\\');
        if (in.charAt(quote) == '"') {
            int end = in.endOfString(quote + 1, '"', quote - start);
            // AssertJ and Mockito do not escape a quote within a text.
            while (Character.isLetterOrDigit(in.charAt(end + quote - start + 1))) {
                end = in.endOfString(end + quote - start + 1, '"', quote - start);
            }
            return Math.min(in.text.length(), hideUnlessHarmless(quote + 1, end) + quote - start + 1);
        }
        int end = start;
        while (end < in.text.length() && "\r\n".indexOf(in.charAt(end)) < 0 && !in.text.startsWith(" but was", end)) {
            end++;
        }
        int closing = end - 1;
        while (closing > start && in.charAt(closing) != '>') {
            closing--;
        }
        return in.charAt(start) == '<' && closing > start
                ? hideUnlessHarmless(start + 1, closing) + 1
                : hideUnlessHarmless(start, end);
    }

    private int hideUnlessHarmless(int start, int end) {
        return !in.mayGoOn(end) && Secrets.isHarmless("", in.text.substring(start, end)) ? end : in.hide(start, end);
    }

    private boolean isInParentheses(int at) {
        int bracket = at;
        while (bracket > Math.max(0, at - 1000) && "([{".indexOf(in.charAt(bracket)) < 0) {
            bracket--;
        }
        return in.charAt(bracket) == '(';
    }
}
