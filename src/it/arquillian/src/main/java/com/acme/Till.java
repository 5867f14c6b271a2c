package com.acme;

import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
public class Till {
    public int add(int cents) {
        if (cents == 0) {
            throw new IllegalArgumentException("no price");
        }
        return cents;
    }
}
