package com.acme;

public final class Parser {
    private static int calls;

    private Parser() {}

    public static int parse(String text) {
        calls++;
        return Integer.parseInt(text);
    }
}
