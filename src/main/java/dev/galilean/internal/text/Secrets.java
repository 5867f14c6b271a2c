package dev.galilean.internal.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Knows the keys whose values are secret. A key is judged by its whole words, in any letter case. */
public final class Secrets {
    public static final String MASK = "***";

    private static final List<String> USUAL = List.of(
            "authorization",
            "cookie",
            "password",
            "passwd",
            "pwd",
            "passphrase",
            "secret",
            "token",
            "credential",
            "jwt",
            "signature",
            "sig",
            "api key",
            "private key",
            "access key",
            "account key",
            "encryption key",
            "signing key",
            "master key",
            "license key",
            "licence key",
            "session id",
            "sessid",
            "otp",
            "totp",
            "one time code",
            "verification code",
            "auth code",
            "mfa code",
            "recovery code");
    /** Any other word before a final "key" makes a secret of it. */
    private static final Set<String> PLAIN_KEYS =
            Set.of(("primary foreign unique composite natural business surrogate cache sort partition range shard"
                            + " routing idempotency map entry lookup search index join group row column field object record entity message event"
                            + " property config resource bundle translation i18n project issue public parent child first last min max next old new"
                            + " missing duplicate unknown invalid expected actual get has contains by for hot")
                    .split(" ", -1));

    private static final Pattern ENDS_IN_KEY = Pattern.compile(
            "(?:(?<![A-Z])[A-Z][A-Z0-9]*+(?=[_.-])|[A-Z]?[a-z][a-z0-9]*+|(?<![A-Z])[A-Z][A-Z0-9]*(?=Key))(?=(?:[_.-](?i:key)|Key)$)");
    /** They say that there is no secret, or what is wrong with it. */
    private static final Set<String> STATES = Set.of(
            "true",
            "false",
            "null",
            "none",
            "empty",
            "missing",
            "invalid",
            "expired",
            "revoked",
            "required",
            "unauthorized",
            "forbidden");

    private static final Pattern HARMLESS_HEADER = Pattern.compile(
            "(?i)accept(?:-\\w+)?|access-control-[\\w-]+|age|allow|cache-control|connection|content-[\\w-]+|date|etag|expires|grpc-[\\w-]+|host|keep-alive"
                    + "|last-modified|location|pragma|retry-after|server|:?status|transfer-encoding|user-agent|vary|via|www-authenticate"
                    + "|(?:x-)?(?:request|correlation|trace)-id|traceparent|(?:x-)?ratelimit-[\\w-]+|x-content-type-options|x-frame-options|x-xss-protection");
    private static final int MOST_KNOWN_KEYS = 10_000;
    /** After a secret's word, these still mean the secret. */
    private static final List<String> HOLDERS = List.of("value", "hash", "key", "string", "text", "data", "header");
    /** At the end of a key, these mean something about the secret. */
    private static final List<String> DESCRIPTORS =
            List.of("type", "status", "policy", "algorithm", "method", "endpoint");

    private static final List<String> COUNTS = List.of(
            "tokens",
            "count",
            "total",
            "length",
            "size",
            "ttl",
            "attempts",
            "limit",
            "max",
            "min",
            "expires",
            "expiry");
    private static final Set<String> NAMING =
            Set.of("name", "key", "field", "property", "path", "header", "param", "parameter");
    /** A word with many meanings, which is a password only at the end of a key like DB_PASS. */
    private static final Pattern PASS = Pattern.compile(
            "(?i)(?:(?<!first|second|last|single|one|two|multi|by|must|should|to)[_.-]|db|user|admin|root|store|key|smtp|mail|ftp|proxy|pg|sql|redis)(?:pass|pw)$");

    private static final int MOST_WORDS = 4;
    private static final int LONGEST_KEY = 200;

    /** @param isPhrase whether its parts may have a space between them */
    private record Word(String letters, boolean isPhrase) {}

    /**
     * A key's letters and digits in lower case.
     *
     * @param bounds where in them a word starts or ends
     * @param spaces where the key has a space
     */
    private record Key(String letters, BitSet bounds, BitSet spaces) {
        static Key of(String text) {
            String key = text.substring(Math.max(0, text.length() - LONGEST_KEY));
            StringBuilder letters = new StringBuilder(key.length());
            BitSet bounds = new BitSet();
            BitSet spaces = new BitSet();
            for (int i = 0; i < key.length(); i++) {
                char c = key.charAt(i);
                char before = i == 0 ? ' ' : key.charAt(i - 1);
                boolean hump = Character.isUpperCase(c)
                        && (Character.isLowerCase(before)
                                || (i + 1 < key.length() && Character.isLowerCase(key.charAt(i + 1))));
                if (hump || !Character.isLetter(c) || !Character.isLetter(before)) {
                    bounds.set(letters.length());
                }
                if (Character.isLetterOrDigit(c)) {
                    letters.append(Character.toLowerCase(c));
                } else if (c == ' ') {
                    spaces.set(letters.length());
                }
            }
            bounds.set(letters.length());
            return new Key(letters.toString(), bounds, spaces);
        }

        boolean has(String word, int at) {
            return letters.startsWith(word, at) && bounds.get(at + word.length());
        }

        boolean endsWith(String word) {
            return letters.endsWith(word) && bounds.get(letters.length() - word.length());
        }
    }

    private final List<Word> words = new ArrayList<>();
    private final Set<String> unmasked = new HashSet<>();
    // A text of JSON has the same few keys over and over.
    private final Map<String, Boolean> knownKeys = new ConcurrentHashMap<>();
    private final SecretValues values = new SecretValues(this::isSecret);

    /** Takes more words than the usual ones, and the keys to leave alone, each separated by commas. */
    public Secrets(String moreWords, String unmaskedKeys) {
        for (String word : (String.join(",", USUAL) + "," + moreWords).split(",", -1)) {
            Key key = Key.of(word);
            if (!key.letters().isEmpty()) {
                words.add(new Word(key.letters(), key.bounds().cardinality() > 2));
            }
        }
        for (String key : unmaskedKeys.split(",", -1)) {
            unmasked.add(Key.of(key).letters());
        }
    }

    /** Whether a key has one of the words: X-Api-Key, dbPassword. Of a sentence, only the end can be a key. */
    public boolean isSecret(String text) {
        Boolean known = knownKeys.get(text);
        if (known == null) {
            Key key = Key.of(text.strip());
            known = hasWord(key, key.spaces().cardinality() >= MOST_WORDS) || hasSecretEnd(text, key);
            if (text.length() <= LONGEST_KEY && knownKeys.size() < MOST_KNOWN_KEYS) {
                knownKeys.put(text, known);
            }
        }
        return known;
    }

    /** Any header may carry a secret, under a name that nobody can foresee. */
    public boolean isSecretHeader(String name) {
        return !isUnmasked(name)
                && (isSecret(name) || !HARMLESS_HEADER.matcher(name).matches());
    }

    boolean isUnmasked(String key) {
        return unmasked.contains(Key.of(key).letters());
    }

    /** Whether a name is that of a secret itself, like userToken, and not of something that deals with one, like tokenStore. */
    public boolean isNameOfASecret(String name) {
        if (!isSecret(name)) {
            return false;
        }
        Key key = Key.of(name);
        String last = key.letters()
                .substring(key.bounds().previousSetBit(key.letters().length() - 1));
        return canEndAKey(last)
                || words.stream().anyMatch(word -> key.letters().endsWith(word.letters()))
                || hasSecretEnd(name, key);
    }

    /** Whether a value under a secret's key is none: a boolean, a state such as null, or a number under a key for a count. */
    public static boolean isHarmless(String key, String value) {
        if (STATES.contains(value)) {
            return true;
        }
        Key parsed = Key.of(key);
        return !value.isEmpty()
                && value.length() < 16
                && value.chars().allMatch(Character::isDigit)
                && parsed.bounds().stream().anyMatch(at -> COUNTS.stream().anyMatch(count -> parsed.has(count, at)));
    }

    /** Whether a key's value is the name for another, as in {@code {"name": "password", "value": ...}}. */
    public static boolean isNaming(String key) {
        return NAMING.contains(key.toLowerCase(Locale.ROOT));
    }

    /** Whether a key's value is the one that such a name is for. */
    public static boolean isNamed(String key) {
        return key.regionMatches(true, key.length() - 5, "value", 0, 5) || key.equalsIgnoreCase("values");
    }

    /** Whether a text is a command's option for a secret, which the next argument then is. */
    public boolean isSecretOption(String text) {
        return text.startsWith("--") && text.indexOf('=') < 0 && text.indexOf(' ') < 0 && isSecret(text);
    }

    /**
     * The text with its secrets masked.
     *
     * @param isCut whether the text is only the start of a longer one
     */
    public String mask(String text, boolean isCut) {
        return mask(text, isCut, MASK);
    }

    /** The same with another text for each secret. */
    public String mask(String text, boolean isCut, String mask) {
        values.look();
        return Masking.of(text, isCut, mask, scanned -> {
            new AdjacentSecrets(this, scanned).hide();
            new KeyedSecrets(this, scanned).hide();
            new ShapedSecrets(this, scanned).hide();
            values.hide(scanned);
        });
    }

    /** For a text of Galilean's own, whose keys are no secret's: masks only what is known by its value or as a token. */
    public String maskValues(String text) {
        values.look();
        return Masking.of(text, false, MASK, scanned -> {
            ShapedSecrets.hideTokens(scanned);
            values.hide(scanned);
        });
    }

    /** From now on, masks these values wherever they stand if their names are secret, and those of the system properties. */
    public void remember(Map<String, String> valuesByName) {
        values.look();
        valuesByName.forEach(values::add);
    }

    /** Whether a secret's key can have this as its last word, as token, api-key and password-2 do. */
    boolean canEndAKey(String word) {
        return isSecret(word)
                || HOLDERS.contains(word.toLowerCase(Locale.ROOT))
                || word.chars().allMatch(Character::isDigit);
    }

    /** Whether running text ends in a secret's key. */
    boolean endsInSecret(String text) {
        if (text.indexOf(' ') < 0) {
            return isSecret(text);
        }
        Key key = Key.of(text.strip());
        return hasWord(key, true) || hasSecretEnd(text, key);
    }

    /** Whether its last word ends like DB_PASS or like signingKey. */
    private boolean hasSecretEnd(String text, Key key) {
        String letters = key.letters();
        String end = text.substring(Math.max(0, text.length() - LONGEST_KEY)).strip();
        boolean isSecret = letters.endsWith("key")
                ? ENDS_IN_KEY
                        .matcher(end)
                        .results()
                        .anyMatch(word -> !PLAIN_KEYS.contains(word.group().toLowerCase(Locale.ROOT)))
                : (letters.endsWith("pass") || letters.endsWith("pw"))
                        && PASS.matcher(end).find();
        return isSecret
                && !unmasked.contains(letters.substring(Math.max(0, key.spaces().previousSetBit(letters.length()))));
    }

    private boolean hasWord(Key key, boolean onlyAtTheEnd) {
        String letters = key.letters();
        int lastWord = Math.max(0, key.spaces().previousSetBit(letters.length()));
        for (Word word : words) {
            for (int at = letters.indexOf(word.letters()); at >= 0; at = letters.indexOf(word.letters(), at + 1)) {
                int end = endOfWord(key, word, at);
                if (end > 0 && (!onlyAtTheEnd || end > lastWord || HOLDERS.contains(letters.substring(end)))) {
                    return !unmasked.contains(letters)
                            && !(onlyAtTheEnd && unmasked.contains(letters.substring(Math.min(at, lastWord))))
                            && DESCRIPTORS.stream().noneMatch(each -> key.endsWith(each) && end < letters.length());
                }
            }
        }
        return false;
    }

    /** 0 if what is there is only part of another word. Case may not tell where one starts, as in CLIENTSECRET. */
    private static int endOfWord(Key key, Word word, int at) {
        int end = at + word.letters().length();
        int space = key.spaces().nextSetBit(at + 1);
        boolean tooShortToGuess =
                word.letters().length() <= 4 && !word.letters().equals("pwd");
        if ((tooShortToGuess && !key.bounds().get(at)) || (!word.isPhrase() && space > 0 && space < end)) {
            return 0;
        }
        if (key.bounds().get(end) || HOLDERS.stream().anyMatch(holder -> key.has(holder, end))) {
            return end;
        }
        return key.has("s", end) ? end + 1 : 0;
    }
}
