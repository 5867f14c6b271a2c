package dev.galilean.details.values;

import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;

/** Cuts a long text in its middle, since a log says at its end what went wrong. */
final class BothEnds {
    /** Of a text that is longer than twice this, the middle is not even searched for secrets. */
    static final int MOST_READ = 1 << 20;

    private BothEnds() {}

    /** It is masked before it is cut, as a secret's key may lie in what is left out. */
    static String of(CharSequence text, int room, Secrets secrets) {
        int unread = Math.max(0, text.length() - 2 * MOST_READ);
        String read = unread == 0
                ? text.toString()
                : text.subSequence(0, MOST_READ).toString() + text.subSequence(MOST_READ + unread, text.length());
        return cut(secrets.mask(read, false), unread, room);
    }

    /** Takes how much is missing from the middle already. */
    static String cut(String masked, long unread, int room) {
        if (masked.length() <= room) {
            return masked;
        }
        String start = room == 0 ? "" : PlainText.start(masked, room - room / 2);
        int end = masked.length() - room / 2;
        end += end < masked.length() && Character.isLowSurrogate(masked.charAt(end)) ? 1 : 0;
        return start + "... (" + (end - start.length() + unread) + " more characters)"
                + (end == masked.length() ? "" : " ..." + masked.substring(end));
    }
}
