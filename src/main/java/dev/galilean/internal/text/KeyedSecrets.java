package dev.galilean.internal.text;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the values of secret keys, in one pass through a text. */
final class KeyedSecrets {
    private static final int LONGEST_NAME = 100;
    private static final Pattern BARE_WORD = Pattern.compile(
            "(?i)(?:^|(?<!access|api|auth|bearer|csrf|\\bid|refresh|secret|security|session) )(?:token|signature)$");
    private static final String TYPE = "\\[*+(?:[BCDFIJSZV]|[LT][\\w/$]{1,200}+(?:<[\\w/$;<>*+\\[-]{1,400}>)?;)";
    // Punctuation, a descriptor or the name of a constant
    private static final Pattern NO_SECRET = Pattern.compile("(['\"]?)(?:\\p{Punct}{1,4}?|(?:\\((?:" + TYPE
            + "){0,50}+\\))?" + TYPE + "|[A-Z]{1,15}+(?:_[A-Z]{1,15}+){0,8}+)\\1(?=[>)\\]\"]*+(?:[.,;]?\\s|\\.?$))");

    // What starts a sentence about a secret, though it is no plain word
    private static final Pattern TECHNICAL_PROSE = Pattern.compile(
            "(?:HTTP(?:/[\\d.]++)?|(?i:status|error)(?: code)?)[ =][1-5]\\d\\d\\b|[1-5]\\d\\d (?:[A-Z][a-z]++|from)\\b|[\\w.$]{1,200}(?:Exception|Error)\\b"
                    + "|(?:HTTPS?|JWT|SSL|TLS|DNS|TCP|I/?O|API|URL|JSON|SQL|OAuth2?) [a-z]++\\b|expected: ?<");
    private static final Set<String> SECRET_IN_A_QUERY = Set.of("key", "code", "sid", "session");

    private final Secrets secrets;
    private final ScannedText in;
    private final UrlSecrets urls;
    private final String text;
    private final int lastEndTag;
    private int at;
    private boolean inString;
    private boolean inQuery;
    // Those that are open on this line
    private int brackets;
    // An object or a tag may name a secret in one key, and hold it in another that comes before or after.
    private boolean named;
    private int unnamedStart;
    private int unnamedEnd;
    // The XML tag that is open, and whether it is a secret's.
    private String tag = "";
    private boolean secretTag;

    KeyedSecrets(Secrets secrets, ScannedText in) {
        this.secrets = secrets;
        this.in = in;
        this.urls = new UrlSecrets(in);
        this.text = in.text;
        this.lastEndTag = text.lastIndexOf("</");
    }

    void hide() {
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == ':' && text.startsWith("://", at)) {
                at = urls.hide(at + 3);
            } else if (ScannedText.isKeyCharacter(c)) {
                afterKey();
            } else if (c == '<' && Character.isLetter(in.charAt(at + 1))) {
                openTag();
            } else if (c == '>' && !tag.isEmpty()) {
                closeTag();
            } else {
                if (c == '}' || (c == '{' && !inString)) {
                    forgetName();
                }
                inString = c != '\n' && inString != (c == '"');
                inQuery = c == '?' || (inQuery && c != '"' && !Character.isWhitespace(c));
                brackets = c == '\n'
                        ? 0
                        : Math.max(0, brackets + ("([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0));
                at += c == '\\' && (in.charAt(at + 1) == '"' || in.charAt(at + 1) == '\\') ? 2 : 1;
            }
        }
    }

    private void openTag() {
        int end = in.skip(at + 1, c -> ScannedText.isKeyCharacter(c) || c == ':');
        // In expected: <password=x>, <token: x> and <https://...>, there is no tag.
        if ((in.charAt(end) != '>' && !Character.isWhitespace(in.charAt(end))) || in.charAt(end - 1) == ':') {
            at++;
            return;
        }
        tag = text.substring(at + 1, end);
        String local = tag.substring(tag.indexOf(':') + 1);
        secretTag = secrets.isSecret(local) || (named && Secrets.isNamed(local));
        named = secretTag || (Secrets.isNaming(local) && in.charAt(end) == '>' && namesSecret(end + 1));
        unnamedEnd = 0;
        at = in.charAt(end) == '>' ? end : at + 1;
    }

    private void closeTag() {
        boolean holdsName = Secrets.isNaming(tag.substring(tag.indexOf(':') + 1))
                && !secretTag
                && text.startsWith(tag, at - tag.length());
        at++;
        // In "expected: <token> but was: <none>", nothing closes.
        boolean unclosed =
                at > lastEndTag && !in.isCut && (at == text.length() || Character.isWhitespace(in.charAt(at)));
        if (named && !holdsName && !unclosed && in.charAt(at - 2) != '/') {
            int end = in.startOf("</" + tag, at);
            at = Secrets.isHarmless(tag, text.substring(at, end)) ? end : in.hide(at, end);
        }
        named &= holdsName;
        tag = "";
    }

    /** A key is the last words before a sign, or all that is between quotes. */
    private void afterKey() {
        int start = at;
        at = in.endOfKey(at, true);
        inQuery = inQuery && in.endOfKey(start, false) == at;
        if (in.charAt(at) == ',' || in.charAt(at) == '}') {
            return;
        }
        // Past the end of user[password], tokens[0], "password" or \"password\".
        int closing = in.charAt(at) == '[' ? in.skip(at + 1, Character::isDigit) : at;
        while (in.charAt(closing) == ']' && closing < at + LONGEST_NAME) {
            closing = in.charAt(closing + 1) == '[' ? in.skip(closing + 2, ScannedText::isKeyCharacter) : closing + 1;
        }
        int quote = in.skip(closing, c -> c == '\\');
        boolean quotedKey = ScannedText.isQuote(in.charAt(quote));
        int sign = in.skip(quotedKey ? quote + 1 : closing, Character::isWhitespace);
        if (quotedKey && in.charAt(at - 1) == ' ' && introducesPassword(text.substring(start, at))) {
            hideValue(closing, "", false, false, ScannedText.Setting.LINE);
        } else if ((in.charAt(sign) == ':' || in.charAt(sign) == '=')
                && !text.startsWith("://", sign)
                && !text.startsWith("==>", sign)) {
            int afterSign = sign + (text.startsWith("=>", sign) ? 2 : 1);
            int value = in.skip(afterSign, Character::isWhitespace);
            // On the next line may stand the value, or another key.
            if (!quotedKey && ":=".indexOf(in.charAt(in.skip(value, ScannedText::isKeyCharacter))) >= 0) {
                value = in.skip(afterSign, c -> c == ' ' || c == '\t');
            }
            onValue(
                    text.substring(start, at).strip(),
                    quotedKey && ScannedText.isQuote(in.charAt(start - 1)),
                    closing,
                    quotedKey,
                    sign,
                    value);
        }
    }

    private void onValue(String words, boolean wholeIsKey, int closing, boolean quotedKey, int sign, int value) {
        String key = wholeIsKey ? words : words.substring(words.lastIndexOf(' ') + 1);
        if (!quotedKey
                && (isPortOf(key, sign) || (secrets.endsInSecret(words) && isOfALanguage(words, closing, value)))) {
            return;
        }
        int content = in.skip(value, c -> c == '\\' || ScannedText.isQuote(c));
        if ((wholeIsKey ? secrets.isSecret(words) : secrets.endsInSecret(words))
                || (named && Secrets.isNamed(key))
                || (inQuery && SECRET_IN_A_QUERY.contains(key.toLowerCase(Locale.ROOT)) && !secrets.isUnmasked(key))) {
            boolean isHeader = key.toLowerCase(Locale.ROOT).matches(".*(cookie|authorization)");
            if (quotedKey || in.charAt(sign) == '=' || !isProse(value, isHeader ? 3 : 2)) {
                inString ^= in.charAt(closing) == '"';
                hideValue(
                        value,
                        key,
                        quotedKey,
                        in.charAt(sign) == '=' && !key.toLowerCase(Locale.ROOT).endsWith("cookie"),
                        isHeader && !inQuery ? ScannedText.Setting.HEADER : settingOf(words, sign));
            }
        } else if (Secrets.isNaming(key)) {
            named = (secretTag && !tag.isEmpty()) || namesSecret(content);
            in.hide(unnamedStart, named ? unnamedEnd : 0);
        } else if (Secrets.isNamed(key) && content > value) {
            int quote = in.skip(value, c -> c == '\\');
            unnamedStart = quote + 1;
            unnamedEnd = ScannedText.isQuote(in.charAt(quote))
                    ? in.endOfString(quote + 1, in.charAt(quote), quote - value)
                    : 0;
        }
    }

    private ScannedText.Setting settingOf(String words, int sign) {
        if (inQuery) {
            return ScannedText.Setting.QUERY;
        } else if ((brackets > 0 && in.charAt(sign) == '=')
                || words.toLowerCase(Locale.ROOT).endsWith("phrase")) {
            return ScannedText.Setting.FIELDS;
        }
        return words.contains(" ") ? ScannedText.Setting.SENTENCE : ScannedText.Setting.LINE;
    }

    private void hideValue(int start, String key, boolean quotedKey, boolean isParameter, ScannedText.Setting setting) {
        int quote = in.skip(start, c -> c == '\\');
        boolean closesOuterString = inString && quote == start && in.charAt(quote) == '"';
        if (!closesOuterString && ScannedText.isQuote(in.charAt(quote))) {
            int end = in.hide(quote + 1, in.endOfString(quote + 1, in.charAt(quote), quote - start));
            at = Math.min(text.length(), end + quote - start + 1);
        } else if (text.startsWith("\n", in.skip(start, c -> "|>+-\r".indexOf(c) >= 0))
                && "|>".indexOf(in.charAt(start)) >= 0) {
            // YAML's value of several lines, which are indented
            int end = in.startOf("\n", start);
            while (in.charAt(end + 1) == ' ') {
                end = in.startOf("\n", end + 1);
            }
            at = in.hide(start, end);
        } else if (in.charAt(start) == '{' || in.charAt(start) == '[') {
            int end = in.endOfBrackets(start);
            at = in.hide(start, quotedKey ? end : in.endOfBare(end, setting, isParameter, inString));
        } else {
            int word = in.skip(start, Character::isLetterOrDigit);
            boolean alone = word == text.length() ? !in.isCut : " ,;&)]}>\r\n\"".indexOf(in.charAt(word)) >= 0;
            at = alone && Secrets.isHarmless(key, text.substring(start, word))
                    ? word
                    : in.hide(
                            start,
                            quotedKey
                                    ? in.skip(start, c -> ",}]\r\n".indexOf(c) < 0)
                                    : in.endOfBare(start, setting, isParameter, inString));
        }
    }

    /** As in token-service:8080, or in the frame TokenStore.java:42. A secret's key would end in its word. */
    private boolean isPortOf(String name, int sign) {
        int end = in.skip(sign + 1, Character::isDigit);
        int lastWord = Math.max(name.lastIndexOf('-'), name.lastIndexOf('.')) + 1;
        return in.charAt(sign) == ':'
                && end > sign + 1
                && end <= sign + 6
                && !in.mayGoOn(end)
                && (end == text.length()
                        || " \t\r\n/,;)]\"'".indexOf(in.charAt(end)) >= 0
                        || (".:".indexOf(in.charAt(end)) >= 0 && !ScannedText.isKeyCharacter(in.charAt(end + 1))))
                && lastWord > 0
                && !secrets.canEndAKey(name.substring(lastWord));
    }

    /** A parser has tokens too, and a method has a signature. In a URL, JSON or XML, those words are keys. */
    private boolean isOfALanguage(String words, int end, int value) {
        int start = end - words.length();
        Matcher harmless = NO_SECRET.matcher(text).region(value, text.length());
        return BARE_WORD
                        .matcher(words.substring(Math.max(0, words.length() - 30)))
                        .find()
                && tag.isEmpty()
                && "?&#;".indexOf(in.charAt(start - 1)) < 0
                && harmless.lookingAt()
                && !in.mayGoOn(harmless.end() + 1);
    }

    /** Several plain words after a colon are a sentence about the secret. */
    private boolean isProse(int start, int words) {
        if (TECHNICAL_PROSE.matcher(text).region(start, text.length()).lookingAt()) {
            return true;
        }
        int from = start;
        for (int i = 0; i < words; i++) {
            int end = in.endOfPlainWord(from);
            if (end == from || (i < words - 1 && in.charAt(end) != ' ')) {
                return false;
            }
            from = end + 1;
        }
        return true;
    }

    private boolean namesSecret(int start) {
        int end = start;
        while (end < start + LONGEST_NAME && ScannedText.isKeyCharacter(in.charAt(end))) {
            end++;
        }
        return end > start && secrets.isSecret(text.substring(start, end));
    }

    /** As in SQL, where only a space comes before the quote. */
    private boolean introducesPassword(String words) {
        String last = words.substring(Math.max(0, words.length() - 20)).toLowerCase(Locale.ROOT);
        return last.endsWith("identified by ")
                || ((last.endsWith("password ") || last.endsWith("passphrase ")) && secrets.endsInSecret(words));
    }

    private void forgetName() {
        named = false;
        unnamedEnd = 0;
    }
}
