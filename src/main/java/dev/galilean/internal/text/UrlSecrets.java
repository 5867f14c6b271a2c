package dev.galilean.internal.text;

/** Finds the user info in URLs. */
final class UrlSecrets {
    private final ScannedText in;
    private int noUserInfoBefore;

    UrlSecrets(ScannedText in) {
        this.in = in;
    }

    /** Takes the start of an authority, and returns where to go on. */
    int hide(int start) {
        int end = start;
        while (end < in.text.length() && !endsAuthority(end)) {
            end++;
        }
        int last = lastAtSign(start, end);
        int at = start;
        if (last >= start || in.mayGoOn(end)) {
            at = in.hide(start, in.mayGoOn(end) ? end : last);
        }
        // In token-service:8080, the port is no secret.
        int host = in.skip(at + (in.charAt(at) == '@' ? 1 : 0), ScannedText::isKeyCharacter);
        if (in.charAt(host) != ':') {
            return at;
        }
        if (in.skip(host + 1, Character::isDigit) == end) {
            return end;
        }
        // What follows the colon is no port, so it may be a password with a slash in it.
        if (at == start && start >= noUserInfoBefore) {
            noUserInfoBefore = in.skip(end, c -> !Character.isWhitespace(c) && "\"<>".indexOf(c) < 0);
            last = lastAtSign(end, noUserInfoBefore);
            if (last >= end || in.mayGoOn(noUserInfoBefore)) {
                return in.hide(start, in.mayGoOn(noUserInfoBefore) ? noUserInfoBefore : last);
            }
        }
        return at;
    }

    private int lastAtSign(int start, int end) {
        int last = end - 1;
        while (last >= start && in.charAt(last) != '@') {
            last--;
        }
        return last;
    }

    /** Some JDBC URLs go from the host straight to ;password=. */
    private boolean endsAuthority(int i) {
        char c = in.charAt(i);
        return "/?#\"<>\\".indexOf(c) >= 0
                || Character.isWhitespace(c)
                || ((c == ';' || c == '&') && in.charAt(in.skip(i + 1, ScannedText::isKeyCharacter)) == '=');
    }
}
