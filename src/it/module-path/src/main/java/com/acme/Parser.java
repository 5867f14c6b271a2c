package com.acme;

public final class Parser {
    private Parser() {}

    public static int parse(String text) {
        return Integer.parseInt(text);
    }
}
