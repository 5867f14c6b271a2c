package com.acme.core;

public class Tax {
    public static int rate(String country) {
        throw new IllegalStateException("no rate for " + country);
    }
}
