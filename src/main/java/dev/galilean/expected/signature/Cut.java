package dev.galilean.expected.signature;

import java.util.HexFormat;

/**
 * The placeholder for a part of a text that is cut out, such as {@code {cut:1200:9f3a1c2b}}. It fits any text of that
 * length and that hash. How both are counted is part of the file's format.
 */
record Cut(int length, int hash) {
    static final String FORM = "\\{cut:([1-9]\\d{0,8}):([0-9a-f]{8})}";

    private static final int FACTOR = 65599;

    static Cut of(String text) {
        return new Cut(text.length(), hashesOfStarts(text)[text.length()]);
    }

    /** The hash of each start of a text, by its length. That of any other part follows from two of them. */
    static int[] hashesOfStarts(String text) {
        int[] hashes = new int[text.length() + 1];
        for (int i = 0; i < text.length(); i++) {
            hashes[i + 1] = hashes[i] * FACTOR + text.charAt(i);
        }
        return hashes;
    }

    boolean fitsAt(int start, int[] hashesOfStarts) {
        if (start + length >= hashesOfStarts.length) {
            return false;
        }
        int shifted = hashesOfStarts[start];
        for (int exponent = length, power = FACTOR; exponent > 0; exponent >>= 1, power *= power) {
            shifted *= (exponent & 1) == 1 ? power : 1;
        }
        return hashesOfStarts[start + length] - shifted == hash;
    }

    @Override
    public String toString() {
        return "{cut:" + length + ":" + HexFormat.of().toHexDigits(hash) + "}";
    }
}
