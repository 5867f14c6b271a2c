package dev.galilean.internal.text;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the secrets that are known by their shape: a service's token, a JWT, a PEM key, HTTP credentials, Oracle's
 * login, a command's option.
 */
record ShapedSecrets(Secrets secrets, ScannedText in) {
    private static final int SHORTEST_JWT = 12;

    // GitHub, GitLab, AWS, Google, Stripe, Slack, npm and the vendors that use sk-. The group follows the prefix.
    private static final Pattern TOKEN =
            Pattern.compile("(?:(?:gh[pousr]_|github_pat_|gl(?:pat|dt|rt|cbt|ptt|oas|ft|imt|agent|soat)-"
                    + "|AIza|ya29\\.|GOCSPX-|[sr]k_(?:live|test)_|whsec_|xox[abeprs]-|xapp-)|sk-(?=[\\w-]{0,200}?[A-Z\\d])|(?:AKIA|ASIA)(?=[A-Z0-9]*+(?![\\w-]))|npm_(?=[A-Za-z0-9]*+(?![\\w-]))"
                    + "|hooks\\.slack\\.com/services/(?:\\w++/){0,2}+)([\\w-]*+(?:\\.[\\w-]++)*+)");
    private static final BitSet TOKEN_STARTS = pairs("gh gi gl AI ya GO sk rk wh xo xa AK AS np ho");
    private static final int SHORTEST_TOKEN = 16;
    private static final Pattern CURL_LOGIN = Pattern.compile(
            "(?<![\\w-])(?:-[uU][, ]{0,2}+|--(?:proxy-)?user[=, ]{1,2}+)(?:\"[^\\s:\"]++:([^\"\\n]*+)|'[^\\s:']++:([^'\\n]*+)|[^\\s:]{1,200}+:(?!//)(\\S*+))");

    static void hideTokens(ScannedText in) {
        String text = in.text;
        Matcher token = TOKEN.matcher(text);
        // Trying the pattern at each character took a third of the time of masking.
        for (int at = 0; at < text.length(); at = in.endOfAsciiWord(at + 1)) {
            if (startsAToken(text, at) && token.region(at, text.length()).lookingAt()) {
                if (token.end() - token.start(1) >= SHORTEST_TOKEN || in.mayGoOn(token.end())) {
                    in.hide(at, token.end());
                }
                at = token.end() - 1;
            }
        }
    }

    private static boolean startsAToken(String text, int at) {
        return at + 1 < text.length() && TOKEN_STARTS.get(text.charAt(at) % 128 * 128 + text.charAt(at + 1) % 128);
    }

    private static BitSet pairs(String starts) {
        BitSet pairs = new BitSet();
        for (String start : starts.split(" ", -1)) {
            pairs.set(start.charAt(0) * 128 + start.charAt(1));
        }
        return pairs;
    }

    void hide() {
        String text = in.text;
        hideTokens(in);
        if (text.contains("curl")) {
            CURL_LOGIN
                    .matcher(text)
                    .results()
                    .forEach(login ->
                            IntStream.of(1, 2, 3).forEach(form -> in.hide(login.start(form), login.end(form))));
        }
        for (int at = 0; at < text.length(); ) {
            if ("-ebBjJ".indexOf(text.charAt(at)) < 0) {
                at++;
                continue;
            }
            boolean startsWord = !Character.isLetterOrDigit(in.charAt(at - 1)) || in.charAt(at - 2) == '\\';
            int end = at;
            if (text.startsWith("-----BEGIN ", at)) {
                end = hidePem(at + "-----BEGIN ".length());
            } else if (startsWord && text.startsWith("eyJ", at)) {
                end = in.skip(at, ScannedText::isKeyCharacter);
                in.hide(at, end - at >= SHORTEST_JWT || in.mayGoOn(end) ? end : at);
            } else if (startsWord && (text.regionMatches(true, at, "Bearer ", 0, 7) || text.startsWith("Basic ", at))) {
                end = hideCredentials(text.indexOf(' ', at) + 1);
            } else if (startsWord && text.regionMatches(true, at, "jdbc:oracle:", 0, 12)) {
                end = hideOracleLogin(in.skip(at + 12, Character::isLetterOrDigit) + 1);
            } else if (text.startsWith("--", at)
                    && !ScannedText.isKeyCharacter(in.charAt(at - 1))
                    && Character.isLetter(in.charAt(at + 2))) {
                end = hideOption(at);
            }
            at = Math.max(at + 1, end);
        }
    }

    /** In jdbc:oracle:thin:scott/tiger@db, where the password may be quoted. */
    private int hideOracleLogin(int start) {
        int slash = in.skip(start, c -> c != '/' && c != '@' && !Character.isWhitespace(c));
        if (in.charAt(slash) != '/') {
            return slash;
        }
        int quote = in.skip(slash + 1, c -> c == '\\');
        int from = in.charAt(quote) == '"' ? in.endOfString(quote + 1, '"', quote - slash - 1) : slash;
        int end = in.skip(from, c -> !Character.isWhitespace(c));
        int sign = end - 1;
        while (sign > slash && in.charAt(sign) != '@') {
            sign--;
        }
        return in.hide(slash + 1, sign > slash && !in.mayGoOn(end) ? sign : end);
    }

    private int hidePem(int label) {
        int endOfLabel = in.skip(label, c -> Character.isLetterOrDigit(c) || c == ' ');
        String kind = in.text.substring(label, endOfLabel);
        int start = in.skip(endOfLabel, c -> c == '-');
        return kind.contains("CERTIFICATE") || kind.contains("PUBLIC")
                ? start
                : in.hide(start, in.startOf("-----END", start));
    }

    /** Not the word in "Basic authentication failed", nor the name in a challenge's realm="shop". */
    private int hideCredentials(int start) {
        int end = in.skip(start, c -> ScannedText.isKeyCharacter(c) || "+/~".indexOf(c) >= 0);
        boolean isName = in.charAt(end) == '='
                && (in.charAt(end + 1) == '\\' || ScannedText.isQuote(in.charAt(end + 1)))
                && in.text.substring(start, end).chars().allMatch(c -> Character.isLowerCase(c) || c == '_');
        return isName || in.endOfPlainWord(start) > start ? end : in.hide(start, in.skip(end, c -> c == '='));
    }

    private int hideOption(int start) {
        int end = in.skip(start, ScannedText::isKeyCharacter);
        int value = in.skip(ScannedText.isQuote(in.charAt(end)) ? end + 1 : end, c -> c == ' ' || c == ',');
        if (value <= end || in.text.startsWith("--", value) || !secrets.isSecretOption(in.text.substring(start, end))) {
            return end;
        }
        char first = in.charAt(value);
        return ScannedText.isQuote(first)
                ? in.hide(value + 1, in.endOfString(value + 1, first, 0))
                : in.hide(value, in.skip(value, c -> !Character.isWhitespace(c) && c != ',' && c != ']'));
    }
}
