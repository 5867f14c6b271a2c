package com.acme;

import jakarta.inject.Singleton;

@Singleton
public class Till {
    public int add(int cents) {
        if (cents == 0) {
            throw new IllegalArgumentException("no price");
        }
        return cents;
    }
}
